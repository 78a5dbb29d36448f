// The rules that a club's own sequence must keep. Each check gives the cause of a refusal.
import { appendRow, spanMs, type Row, type Sequence } from "./sequence.ts";

const MAX_SIGNALS = 64;

export interface Draft extends Sequence {
  hasStart?: boolean;
  lastRow?: Row;
}

function rowFault(draft: Draft, row: Row, attention: boolean, before?: Row): string | undefined {
  const count = draft.flagged.length;
  if (count == MAX_SIGNALS) return "over " + MAX_SIGNALS + " signals";
  if (attention && (draft.warning < count || row.atS >= 0)) return "attention signals come first";
  if (!row.atS && !row.sounds) return "the start must sound the horn";
  if (!before) return;
  if (row.atS <= before.atS) return "time out of order";
  if ((row.atS - before.atS) * 1000 < spanMs(before.sounds)) return "overlaps the sound before it";
}

export function addRow(draft: Draft, row: Row, attention: boolean): string | undefined {
  const before = draft.lastRow;
  const fault = rowFault(draft, row, attention, before);
  if (fault) return fault;
  appendRow(draft, row, before ? before.lights : 0);
  draft.lastRow = row;
  if (attention) draft.warning++;
  if (!row.atS) draft.hasStart = true;
}

export function draftFault(draft: Draft): string | undefined {
  if (!draft.hasStart) return "no start: a signal at 0 is missing";
  if (draft.lastRow!.lights) return "signal " + draft.flagged.length + ": lights must end 000";
}
