import { excerpt } from "./lines/printable.ts";

/** Lower-case hex digits, two per byte. */
export function toHex(bytes: Uint8Array): string {
  let hex = "";
  for (const byte of bytes) hex += byte.toString(16).padStart(2, "0");
  return hex;
}

/** Reads pairs of hex digits in either case, and throws on anything else. */
export function fromHex(hex: string): Uint8Array {
  if (hex.length % 2 !== 0 || /[^\da-f]/i.test(hex)) {
    throw new RangeError(`Expected pairs of hex digits, but got ${excerpt(hex)}.`);
  }
  return Uint8Array.from({ length: hex.length / 2 }, (_, i) =>
    Number.parseInt(hex.slice(2 * i, 2 * i + 2), 16),
  );
}
