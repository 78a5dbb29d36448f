import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import esbuild from "rollup-plugin-esbuild";
import { tsImport } from "tsx/esm/api";

const { firmwarePlugins } = await tsImport("./src/build/firmware.ts", import.meta.url);
const { pagePlugins } = await tsImport("./src/build/page.ts", import.meta.url);
const { licencesPlugin } = await tsImport("./src/build/licences.ts", import.meta.url);

const bundles = {
  firmware: {
    input: "src/firmware/main.ts",
    output: { file: "dist/firmware.js" },
    plugins: firmwarePlugins(),
  },
  cli: {
    input: "src/cli/main.ts",
    output: { file: "dist/cli.js", banner: "#!/usr/bin/env node", inlineDynamicImports: true },
    external: ["serialport"],
    plugins: [esbuild({ target: "node20" }), nodeResolve(), commonjs(), json(), licencesPlugin()],
  },
  uploader: {
    input: "src/cli/flash/uploader.ts",
    output: { file: "dist/uploader.js" },
    plugins: [esbuild({ target: "node20" })],
  },
  web: {
    input: "src/web/main.tsx",
    output: { file: "dist/web/page.js", format: "iife" },
    plugins: [
      esbuild({ target: "es2022", minify: true, jsx: "automatic", jsxImportSource: "preact" }),
      nodeResolve({ browser: true }),
      commonjs(),
      pagePlugins(),
    ],
  },
};

// `npm run build -- --configOnly=firmware` builds one bundle.
export default ({ configOnly }) => (configOnly ? bundles[configOnly] : Object.values(bundles));
