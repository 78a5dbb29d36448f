// The nRF52840 DK's pins. Espruino's Dn is P0.n, and D(32+n) is P1.n.

export const HORN_PIN = D33;
export const LIGHT_1_PIN = D34;
export const LIGHT_2_PIN = D35;
export const LIGHT_3_PIN = D36;
export const BUZZER_PIN = D42;

export const START_PIN = D37;
export const STOP_PIN = D38;
export const REMOTE_START_PIN = D39;
export const REMOTE_STOP_PIN = D40;
export const HORN_BUTTON_PIN = BTN3;
export const RECALL_BUTTON_PIN = BTN4;

// The DK's own LEDs and buttons stand in, so a bare board is a complete bench.
export const HORN_MIRROR_PIN = LED4;
export const LIGHT_1_MIRROR_PIN = LED1;
export const LIGHT_2_MIRROR_PIN = LED2;
export const LIGHT_3_MIRROR_PIN = LED3;
export const DK_START_PIN = BTN1;
export const DK_STOP_PIN = BTN2;

export const BATTERY_PIN = D3;
/** Battery volts for each volt at the pin: a 100k/20k divider. */
export const BATTERY_DIVIDER = 6;

export const DISPLAY_SCK_PIN = D4;
export const DISPLAY_SDA_PIN = D28;
export const DISPLAY_RES_PIN = D29;
export const DISPLAY_DC_PIN = D30;

export const CLOCK_SDA_PIN = D26;
export const CLOCK_SCL_PIN = D27;

export const UART_TX_PIN = D6;
export const UART_RX_PIN = D8;

/** The free flash ends here, where Espruino's Storage begins. */
export const STORAGE_ADDRESS = 0xec000;
export const FLASH_PAGE_BYTES = 4096;
