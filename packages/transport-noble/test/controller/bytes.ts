export const u16 = (value) => [value & 0xff, value >> 8];

/** Joins numbers, lists of numbers and buffers. */
export const bytes = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === "number" ? Buffer.of(part) : Buffer.from(part))));

/** As on the air: least significant byte first, and short where the Bluetooth base allows. */
export function uuidBytes(uuid) {
  const short = /^0000(.{4})-0000-1000-8000-00805f9b34fb$/.exec(uuid)?.[1];
  return Buffer.from(short ?? uuid.replaceAll("-", ""), "hex").reverse();
}

export const addressBytes = (address) => Buffer.from(address.replaceAll(":", ""), "hex").reverse();
