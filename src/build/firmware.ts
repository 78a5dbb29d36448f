import type { Plugin } from "rollup";
import esbuild from "rollup-plugin-esbuild";

export function firmwarePlugins(): Plugin[] {
  return [esbuild({ target: "es2020" })];
}
