// Each input's bit in `held`, by the order in which `watchControls` watches them.
export const STOP_BUTTONS = 0b00011;
const REMOTE_STOP = 0b00100;
export const STOPS = STOP_BUTTONS | REMOTE_STOP;
const START_BUTTONS = 0b11000;
export const RECALL_BUTTON = 0x80;
export const SHIFTS = STOP_BUTTONS | START_BUTTONS;
