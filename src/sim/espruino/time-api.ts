import { toUnits, UNITS_PER_SECOND } from "../chip/oscillator.ts";
import { EspruinoError } from "../errors.ts";
import type { Globals } from "../types.ts";
import { type Board, guarded } from "./board.ts";
import type { Callback } from "./interpreter.ts";

const SHORTEST_MS = 0.1;
const LONGEST_MS = 100 * 365 * 24 * 3600 * 1000;

/** The clock and timers. */
export function timeApi(board: Board): Globals {
  const { interpreter } = board;
  const { oscillator } = board.chip;
  const getTime = (): number => oscillator.units / UNITS_PER_SECOND;

  const setter =
    (repeats: boolean) =>
    (callback: Callback, ms: number, ...args: unknown[]): number => {
      if (typeof callback !== "function")
        throw new EspruinoError("Function or String not supplied!");
      if (ms > LONGEST_MS) throw new EspruinoError("Interval is too long (>100 years)");
      const units = toUnits(ms > SHORTEST_MS ? ms : SHORTEST_MS);
      return interpreter.timers.add(
        oscillator.units + units,
        () => interpreter.call("timer", callback, args),
        repeats ? units : 0,
      ).id;
    };

  const clearer =
    (name: string) =>
    (...ids: (number | undefined)[]): void => {
      if (!ids.length) return interpreter.timers.clearAll();
      if (ids[0] !== undefined) return interpreter.timers.clear(ids[0]);
      throw new EspruinoError(`${name}(undefined) not allowed. Use ${name}() instead`);
    };

  return {
    ...guarded(board, {
      getTime,
      setTimeout: setter(false),
      setInterval: setter(true),
      clearTimeout: clearer("clearTimeout"),
      clearInterval: clearer("clearInterval"),
    }),
    Date: new Proxy(Date, {
      construct: (_, args) => Reflect.construct(Date, args.length ? args : [getTime() * 1000]),
      get: (_, name) => (name === "now" ? () => getTime() * 1000 : Reflect.get(Date, name)),
    }),
  };
}
