import type { Plugin } from "rollup";
import esbuild from "rollup-plugin-esbuild";
import { minify, type MinifyOptions } from "terser";
import { checkBundle } from "./check.ts";
import { precompute } from "./precompute.ts";
import { ownProperties } from "./properties.ts";

/** Storage is 40 KiB in all. */
const BUDGET_BYTES = 32 * 1024;
const TSCONFIG = "src/firmware/tsconfig.json";

/** Short names that mean something to Espruino. */
const RESERVED = ["E", "of", "fs", ...Array.from({ length: 10 }, (_, pin) => `D${pin}`)];

function minifyOptions(): MinifyOptions {
  return {
    ecma: 2015,
    toplevel: true,
    // Espruino reads a function's text again at every call, the parts it skips too. So functions
    // stay apart, and statements stay statements, which it skips faster than expressions.
    compress: { passes: 2, inline: false, reduce_funcs: false, sequences: false, loops: false },
    mangle: {
      reserved: RESERVED,
      properties: {
        builtins: true,
        keep_quoted: true,
        regex: new RegExp(`^(${ownProperties(TSCONFIG).join("|")})$`),
      },
    },
    format: { ascii_only: true, comments: false },
  };
}

function minifyAndCheck(): Plugin {
  return {
    name: "espruino",
    async renderChunk(source) {
      const { code = "" } = await minify(source, minifyOptions());
      // The file ends in a newline.
      const problems = checkBundle(code + "\n", BUDGET_BYTES);
      if (problems.length) this.error(problems.join("\n"));
      return code;
    },
  };
}

export function firmwarePlugins(): Plugin[] {
  return [precompute(), esbuild({ target: "es2020", tsconfig: false }), minifyAndCheck()];
}
