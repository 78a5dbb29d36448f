/** The board could not be reached, or stopped answering. */
export class LinkError extends Error {}

/** The link is open, but the answer did not come in time. */
export class SilenceError extends LinkError {}

/** The board answered `error:`. The message is its cause. */
export class RefusedError extends Error {}
