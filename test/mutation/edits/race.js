// By file: what the edit breaks, the text to find, and what takes its place.
export default {
  "race/countdown.ts": [
    ["the dark after a rolling start is 1 s short", "DARK_MS = 2000", "DARK_MS = 1000"],
    ["starts may be 5 s apart", "MIN_START_INTERVAL_MS = 15_000", "MIN_START_INTERVAL_MS = 5000"],
    ["a recall shows for 5 minutes", "RECALL_AFTER_START_MS = 4", "RECALL_AFTER_START_MS = 5"],
    ["a recall shows until the next start", "nextStartMs - RECALL_BEFORE_START_MS", "nextStartMs"],
    [
      "a recall never blinks",
      "nextStartAfter(signal), running.usesLight3",
      "nextStartAfter(signal), 0",
    ],
    [
      "a recall goes on blinking after the sequence",
      "recallBlinks = recall.flashing =",
      "recallBlinks =",
    ],
    ["every fleet gets the attention signals", "cursor = running.warning", "cursor = 0"],
    ["one fleet too many starts", "fleet >= (settings", "fleet > (settings"],
    ["a pursuit rolls like any other sequence", "last.atS || state", "state"],
    ["a warning sounds over a long start", "startMs + spanMs(start.sounds)", "0"],
    ["a pursuit's finish can be recalled", "more && signal.sounds", "signal.sounds"],
    ["the buzzer cues signals that move no flag", 'running.flagged.indexOf("1", cursor)', "cursor"],
    ["a new sequence leaves a recall's limit alone", "recall.untilMs > limitMs", "false"],
    ["a recall's light gives away the warm-up", "tells ? startMs - warmupMs : startMs", "startMs"],
  ],
  "race/timeline.ts": [
    [
      "lateness adds up through a group of blasts",
      "sound.beginSound(signal.atMs, signal.sounds",
      "sound.beginSound(signal.atMs + lateMs, signal.sounds",
    ],
    [
      "a race signal need not fit before the next sound",
      "signal.atMs + spanMs(signal.sounds) <=",
      "signal.atMs <=",
    ],
    [
      "a race signal may run into a sound behind a silent signal",
      "scheduled.atMs : scheduled.followedMs",
      "scheduled.atMs : 0",
    ],
    ["a waiting signal follows with no silence", "max(atMs, sound.silentMs + SILENCE_MS)", "atMs"],
    [
      "the Horn button sounds right up to a signal",
      "scheduled.atMs - SILENCE_MS",
      "scheduled.atMs",
    ],
    ["a cleared recall still sounds", "first.overlay.untilMs <= first.atMs", "false"],
    ["Stop leaves race signals waiting", "hushMs = NEVER;\n  waiting = [];", "hushMs = NEVER;"],
    ["Stop leaves the Horn button sounding", "sound.forgetHand();", ""],
    [
      "a race signal waits for the Horn button",
      "sound.byHand && sound.hornEdgeMs < NEVER",
      "false",
    ],
    ["the worst lateness is not kept", "lateMs > worstLateMs", "lateMs < worstLateMs"],
    ["slow work runs across signal edges", "keepClearOf(dueMs);", ""],
  ],
  "race/horn.ts": [
    ["the Horn button can hold the horn on for 11 s", "LONGEST_MS = 9900", "LONGEST_MS = 11_000"],
    ["a second press stretches one sound", "sounding ? soundingSinceMs : atMs", "atMs"],
    ["`cancel-gap` is ignored", "betweenMs || SILENCE_MS", "betweenMs ? 50 : SILENCE_MS"],
    ["the Horn button follows a signal with no silence", "signalEndMs + SILENCE_MS", "signalEndMs"],
  ],
  "race/lamps.ts": [
    ["a flash begins dark", ">= FLASH_MS", "< FLASH_MS"],
    ["a recall hides the sequence's lights", "lights | overlay.mask", "overlay.mask"],
  ],
  "race/starting.ts": [
    ["the warm-up is never over 59 s", "WARMUP_SPREAD_MS = 30_000", "WARMUP_SPREAD_MS = 29_000"],
    [
      "the warm-up is in tenths of a second",
      "randomBelow(WARMUP_SPREAD_MS + 1)",
      "100 * randomBelow(301)",
    ],
    ["the remote gets no warm-up", 'source == "remote") beginWarmup', "false) beginWarmup"],
    ["Start is taken while the last signal sounds", "stillSounding(atMs) || begin", "begin"],
    ["a resume repeats the attention signals", "chosen.warning, signal.atMs", "0, signal.atMs"],
    [
      "a resume's minute begins when its sound ends",
      "signal.atMs + RESUME_MS",
      "signal.atMs + 1000 + RESUME_MS",
    ],
    ["Stop sounds when postponed", "if (cancels) timeline", "timeline"],
    ["Start leaves the bench lights on", "timeline.setLights(0);", ""],
    [
      "`start at` takes a time with no room for the sequence",
      "firstMs < atMs + LEAD_IN_MS",
      "false",
    ],
    ["`start at` drifts with the chip's clock", "request(aimJob);", ""],
  ],
  "race/signals.ts": [
    [
      "a general recall goes on with the next fleet",
      '"recalled", fleetsStarted',
      '"recalled", countdown.fleet',
    ],
    [
      "a postponement goes back to the first fleet",
      '"postponed", countdown.fleet',
      '"postponed", 1',
    ],
    ["a general recall leaves its start standing", "voidStart();", ""],
    ["an abandoned race takes finishes", "endRace();", ""],
    ["a pursuit can be postponed once it has begun", "countdown.pastStart()", "false"],
  ],
  "race/races.ts": [
    ["every fleet begins a new race", "fleet == 1", "true"],
    ["a recalled race keeps its number", "if (!fleetsStarted) race--;", ""],
    [
      "a race takes finishes for ever",
      "elapsedMs >= 0 && elapsedMs < LONGEST_RACE_MS",
      "elapsedMs >= 0",
    ],
  ],
  "race/draft.ts": [
    ["a sequence may have 65 signals", "MAX_SIGNALS = 64", "MAX_SIGNALS = 65"],
    ["two silent signals may share a time", "row.atS <= before.atS", "row.atS < before.atS"],
    [
      "a sound may end with no silence after it",
      "< spanMs(before.sounds)",
      "< spanMs(before.sounds) - 400",
    ],
  ],
};
