import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import esbuild from "rollup-plugin-esbuild";
import { precompute } from "../../src/build/precompute.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** A temporary copy of the firmware's source, so that no edit ever touches the checkout. */
export class Workshop {
  folder = mkdtempSync(join(tmpdir(), "pierhead-mutants-"));
  #cache;

  constructor() {
    for (const path of ["src/firmware", "boards", "package.json"]) {
      cpSync(join(ROOT, path), join(this.folder, path), { recursive: true });
    }
    symlinkSync(join(ROOT, "node_modules"), join(this.folder, "node_modules"));
  }

  /** An edit is stale unless its text is in its file just once. */
  isStale({ file, from }) {
    return readFileSync(this.#pathOf(file), "utf8").split(from).length !== 2;
  }

  async buildWith({ file, from, to }) {
    const path = this.#pathOf(file);
    const source = readFileSync(path, "utf8");
    writeFileSync(path, source.split(from).join(to));
    try {
      return await this.build();
    } finally {
      writeFileSync(path, source);
    }
  }

  /** Not minified: that is slow, and the size limit must not be what catches an edit. */
  async build() {
    const bundle = await rollup({
      input: this.#pathOf("main.ts"),
      plugins: [precompute(), esbuild({ target: "es2020", tsconfig: false })],
      cache: this.#cache,
      logLevel: "silent",
    });
    this.#cache = bundle.cache;
    const { output } = await bundle.generate({});
    return output[0].code;
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }

  #pathOf(file) {
    return join(this.folder, "src/firmware", file);
  }
}
