// Turns what was done to the box into the oracle's actions, by the specification's Inputs.
import { STOPS } from "../oracle/rules.js";

const COUNTS_AFTER_MS = 10;
const ACTS_WITHIN_MS = 20;
/** A release may also wait for a piece of slow work. */
const RELEASE_SLACK_MS = 10;
const ERASE_MS = 90;
const GENERAL_RECALL_MS = 1000;
/** A hold is timed by slow work, which waits while any other line bounces. */
const BOUNCE_MS = 50;
const STUCK_MS = [10_000, 10_100];

function holdActions({ input, downMs, upMs, settlesMs }, bootMs) {
  const span = (rule, fromMs, toMs) => {
    const mayWait = !(rule === "press" && STOPS.includes(input));
    return { rule, input, downMs, fromMs, toMs, mayWait };
  };
  const actsMs = (edgeMs) => edgeMs + settlesMs + ACTS_WITHIN_MS;
  const heldFromMs = Math.max(downMs, bootMs);
  if (upMs < bootMs) return [];
  if (input === "recall") {
    const generalMs = downMs + GENERAL_RECALL_MS;
    if (downMs < bootMs) return [];
    if (upMs < generalMs) return [span("tap", upMs, actsMs(upMs) + RELEASE_SLACK_MS)];
    return [span("recall general", generalMs - 1, actsMs(generalMs) + BOUNCE_MS)];
  }
  const stuck = STUCK_MS.map((ms) => heldFromMs + ms);
  return [
    downMs < bootMs
      ? span("hold", bootMs, bootMs)
      : span("press", downMs + COUNTS_AFTER_MS, actsMs(downMs)),
    ...(upMs > stuck[0] ? [span("stuck", ...stuck)] : []),
    span("release", upMs, actsMs(upMs) + RELEASE_SLACK_MS),
  ];
}

/** An erase stalls the chip, so a press may have to wait for it. A Stop must never meet one. */
function afterErases(action, erasesMs) {
  let { toMs } = action;
  for (const atMs of action.mayWait ? erasesMs : []) {
    if (atMs <= toMs) toMs = Math.max(toMs, atMs + ERASE_MS + ACTS_WITHIN_MS);
  }
  return { ...action, toMs };
}

/** `lives` are the spans for which the box had power: `{ bootMs, cutMs }`. */
export function actionsOf({ holds, commands, lives, erasesMs }) {
  return lives.flatMap(({ bootMs, cutMs = Infinity }) => [
    ...[...holds.flatMap((hold) => holdActions(hold, bootMs)), ...commands]
      .map((action) => afterErases(action, erasesMs))
      .filter(({ fromMs }) => fromMs >= bootMs && fromMs < cutMs)
      .map((action) =>
        action.toMs < cutMs ? action : { ...action, toMs: cutMs, mayBeLost: true },
      ),
    ...(cutMs < Infinity ? [{ rule: "power cut", fromMs: cutMs, toMs: cutMs }] : []),
  ]);
}
