const MOST_ARGUMENTS = 4096;

/** Flattens data as Espruino does: strings, numbers, arrays of any kind and `{data, count}`. */
export function toBytes(data: unknown): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  if (Array.isArray(data) && data.length === 1) return toBytes(data[0]);
  if (typeof data === "string") return bytesOfText(data);
  const bytes: number[] = [];
  append(bytes, data);
  return new Uint8Array(bytes);
}

export function toText(data: unknown): string {
  if (typeof data === "string") return data;
  if (Array.isArray(data) && data.length === 1) return toText(data[0]);
  const bytes = toBytes(data);
  let text = "";
  for (let at = 0; at < bytes.length; at += MOST_ARGUMENTS) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + MOST_ARGUMENTS));
  }
  return text;
}

function bytesOfText(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function append(bytes: number[], data: unknown): void {
  if (typeof data === "string") {
    for (const byte of bytesOfText(data)) bytes.push(byte);
  } else if (typeof data !== "object" || data === null) {
    bytes.push(Number(data));
  } else if ("count" in data && "data" in data) {
    for (let left = Number(data.count); left > 0; left--) append(bytes, data.data);
  } else {
    const items = data instanceof ArrayBuffer ? new Uint8Array(data) : (data as Iterable<unknown>);
    for (const item of items) append(bytes, item);
  }
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** Unsigned, like `E.CRC32`. */
export function crc32(data: unknown): number {
  let crc = -1;
  const bytes = toBytes(data);
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 0xff];
  return ~crc >>> 0;
}
