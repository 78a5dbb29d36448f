import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import type { Plugin } from "rollup";

/**
 * Runs each `.const.ts` module now, and gives the bundle only the values it exports. Tables can
 * then be written for people to read, at no cost to the chip.
 */
export function precompute(): Plugin {
  return {
    name: "precompute",
    async load(id) {
      if (!id.endsWith(".const.ts")) return null;
      const exports: object = await import(pathToFileURL(id).href);
      const literal = { depth: null, maxStringLength: null, maxArrayLength: null };
      return Object.entries(exports)
        .map(([name, value]) => `export const ${name} = ${inspect(value, literal)};`)
        .join("\n");
    },
  };
}
