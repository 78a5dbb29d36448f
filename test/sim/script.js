import { VirtualDK } from "../../src/sim/dk.ts";

/** A DK that has booted `firmware`, in which `note(value)` adds to `notes`. */
export function boot(firmware, options = {}, prepare = () => {}) {
  const dk = new VirtualDK({ firmware, ...options });
  const notes = [];
  const replInput = [];
  dk.cpu.repl = {
    install: (globals) => (globals.note = (value) => void notes.push(value)),
    receive: (text) => replInput.push(text),
  };
  prepare(dk);
  dk.powerOn();
  return { dk, notes, replInput };
}

/** Everything that the host of a port hears from now on. */
export function listen(port) {
  const heard = { text: "" };
  port.onData((text) => (heard.text += text));
  return heard;
}
