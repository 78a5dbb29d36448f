// The box's wiring loom: what is soldered to which pin of the virtual DK.

export const OUTPUT_PINS = {
  horn: "D33",
  light1: "D34",
  light2: "D35",
  light3: "D36",
  buzzer: "D42",
} as const;

/** By the names that the console gives them. */
export const INPUT_PINS = {
  start: "D37",
  stop: "D38",
  btn1: "BTN1",
  btn2: "BTN2",
  "remote-start": "D39",
  "remote-stop": "D40",
  horn: "BTN3",
  recall: "BTN4",
} as const;

export const BATTERY_PIN = "D3";
export const DISPLAY_PINS = { sck: "D4", sda: "D28", res: "D29", dc: "D30" } as const;
export const RTC_PINS = { sda: "D26", scl: "D27" } as const;
export const UART_PINS = { tx: "D6", rx: "D8" } as const;
