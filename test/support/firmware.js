import { readFileSync } from "node:fs";

/** The built bundle, or the file that `PIERHEAD_FIRMWARE` names. */
export const readFirmware = () =>
  readFileSync(
    process.env.PIERHEAD_FIRMWARE ?? new URL("../../dist/firmware.js", import.meta.url),
    "latin1",
  );
