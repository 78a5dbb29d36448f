// Rollup plugins that leave the page as static files. It is one classic script with the firmware
// inside, and names its other files by relative paths, so it opens from any folder, even on disk.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { buildSync } from "esbuild";
import type { Plugin } from "rollup";
import { licences } from "./licences.ts";

const FIRMWARE_MODULE = "pierhead:firmware";

export function pagePlugins(): Plugin[] {
  return [firmwareText(), staticFiles()];
}

function firmwareText(): Plugin {
  return {
    name: "firmware-text",
    resolveId: (id) => (id === FIRMWARE_MODULE ? id : null),
    load: (id) =>
      id === FIRMWARE_MODULE
        ? `export default ${JSON.stringify(readFileSync("dist/firmware.js", "utf8"))};`
        : null,
  };
}

function staticFiles(): Plugin {
  return {
    name: "static-files",
    generateBundle() {
      const emit = (fileName: string, source: string | Uint8Array): void =>
        void this.emitFile({ type: "asset", fileName, source });
      const style = buildSync({
        entryPoints: ["src/web/style/page.css"],
        outdir: "dist/web",
        assetNames: "[name]",
        loader: { ".woff2": "file" },
        bundle: true,
        minify: true,
        metafile: true,
        write: false,
      });
      for (const file of style.outputFiles) emit(basename(file.path), file.contents);
      for (const name of ["index.html", "icon.svg"]) emit(name, readFileSync(`src/web/${name}`));
      const sources = [...this.getModuleIds(), ...Object.keys(style.metafile.inputs)];
      emit("licences.txt", licences(sources));
    },
  };
}
