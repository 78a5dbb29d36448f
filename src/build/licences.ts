// Whoever passes on a bundle passes on its libraries, so their licences go with it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "rollup";

const PACKAGE_FOLDER = /^.*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/;

export function licencesPlugin(): Plugin {
  return {
    name: "licences",
    generateBundle() {
      const source = licences([...this.getModuleIds()]);
      this.emitFile({ type: "asset", fileName: "licences.txt", source });
    },
  };
}

export function licences(sources: string[]): string {
  const folders = sources
    .filter((source) => !source.startsWith("\0"))
    .flatMap((source) => PACKAGE_FOLDER.exec(source) ?? []);
  const texts = [".", ...folders].map((folder) => {
    const { name } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} is bundled, but has no licence file`);
    return `== ${name} ==\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  });
  return [...new Set(texts)].join("\n");
}
