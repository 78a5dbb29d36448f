/** A pin by its Espruino name: `D37`, `BTN3`, `LED1`. */
export type PinName = string;

export type PortName = "Serial1" | "USB";

/** The driver pins at one instant of virtual time. */
export interface Outputs {
  atMs: number;
  horn: boolean;
  /** Three digits, light 1 first. */
  lights: string;
  buzzer: boolean;
}

/** The host's end of a serial port. Text is bytes, one character each. */
export interface HostPort {
  write(text: string): void;
  /** Returns a function that removes the listener. */
  onData(listener: (text: string) => void): () => void;
}
