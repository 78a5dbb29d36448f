// By file: what the edit breaks, the text to find, and what takes its place.
export default {
  "journal/ring.ts": [
    ["a newer format is taken for ours", 'words[1] != "" + FORMAT', "false"],
    ["a page of an earlier lap counts as ready", 'header[3] == "" + serial', "true"],
    ["only the newest slot is tried", "slot-- > oldest", "slot-- > max(oldest, ring.nextSlot - 1)"],
    ["a write is not read back", "written && !!readSlot(ring, slot)", "written"],
    [
      "the page with the only good record can be erased",
      "floor(ring.goodSlot / ring.slots) == ring.prepared - ring.pages",
      "false",
    ],
    [
      "the log's oldest page is not read",
      "max(0, ring.prepared - ring.pages)",
      "max(0, ring.prepared - ring.pages + 1)",
    ],
  ],
  "journal/opening.ts": [
    ["pages that are no longer free are used", "pages > ring.pages", "false"],
    [
      "writing goes on in the last page erased ahead",
      "mayBeAhead && isUnused",
      "false && isUnused",
    ],
  ],
  "journal/writer.ts": [
    ["a page is erased during a sequence", "idle && clear", "clear"],
    ["a page is erased while the Horn button sounds", "!(horn && byHand)", "true"],
    ["no page is kept erased ahead", "<= into.ahead * into.slots", "< 0"],
    ["a lost write is reported as saved", "settle(false)", "settle(true)"],
    ["a failed write is not tried again", "first.tries == MOST_TRIES", "first.tries == 1"],
  ],
  "journal/store.ts": [
    ["a race's clock is kept without the wall clock", "startMs + epochMs", "startMs"],
    ["a bench test counts as interrupted", ' || was == "test"', ""],
    [
      "a replaced sequence is not the one that runs",
      'sequence && sequence.title == settings["seq"]',
      "false",
    ],
  ],
  "journal/log.ts": [
    ["the log drops tenths of a second", "event.kind * 10 + (tenths % 10)", "event.kind * 10"],
    ["a long record loses its end", "WORDS_CHARS = 23", "WORDS_CHARS = 18"],
  ],
};
