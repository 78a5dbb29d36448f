// Rollup plugins that leave the page as static files. It is one classic script with the firmware
// inside, and names its other files by relative paths, so it opens from any folder, even on disk.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync } from "esbuild";
import type { Plugin } from "rollup";

const FIRMWARE_MODULE = "pierhead:firmware";
const PACKAGE_FOLDER = /^.*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/;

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

/** A club that hosts the page passes on its libraries and its font, so their licences go with it. */
function licences(sources: string[]): string {
  const folders = sources
    .filter((source) => !source.startsWith("\0"))
    .flatMap((source) => PACKAGE_FOLDER.exec(source) ?? []);
  const texts = [".", ...folders].map((folder) => {
    const { name } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} is part of the page, but has no licence file`);
    return `== ${name} ==\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  });
  return [...new Set(texts)].join("\n");
}
