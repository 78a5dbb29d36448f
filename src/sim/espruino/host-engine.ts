import type { Engine, Globals } from "../types.ts";

type Program = (scope: Globals) => (...values: unknown[]) => void;

/** Called with a name that the script uses and the globals lack. It must throw. */
export const UNKNOWN_NAME = Symbol("unknown name");

const MOST_PROGRAMS = 4;
const programs = new Map<string, { names: string[]; program: Program }>();

/**
 * Runs scripts on the JavaScript engine that runs the simulator. The board's globals are a
 * program's parameters, which keeps it fast; any other name falls through to a scope that hides
 * the host's own.
 */
export const hostEngine: Engine = (globals) => {
  const scope = new Proxy(globals, {
    has: (_, name) => name !== "eval" && name !== "$source",
    get(_, name) {
      if (typeof name === "symbol") return undefined;
      if (Object.hasOwn(globals, name)) return globals[name];
      return (Reflect.get(globals, UNKNOWN_NAME) as (name: string) => never)(name);
    },
  });
  return {
    run(source) {
      const { names, program } = compile(source, globals);
      program(scope)(...names.map((name) => globals[name]));
    },
    evaluate: (source) =>
      new Function("$scope", "$source", "with ($scope) return eval($source)")(scope, source),
    close() {},
  };
};

function compile(source: string, globals: Globals): { names: string[]; program: Program } {
  let compiled = programs.get(source);
  if (!compiled) {
    const words = new Set(source.match(/[\w$]+/g));
    const names = Object.keys(globals).filter((name) => words.has(name));
    const body = `with ($scope) return function (${names}) { (() => {${source}\n})(); }`;
    compiled = { names, program: new Function("$scope", body) as Program };
    if (programs.size >= MOST_PROGRAMS) programs.clear();
    programs.set(source, compiled);
  }
  return compiled;
}
