import { BluetoothError } from "./errors.ts";

const BLUETOOTH_BASE = "00001000800000805f9b34fb";

function digitsOf(uuid: string): string {
  return uuid.trim().toLowerCase().replace(/^0x|-/g, "");
}

export function isUuid(text: string): boolean {
  return /^([0-9a-f]{4}|[0-9a-f]{8}|[0-9a-f]{32})$/.test(digitsOf(text));
}

/** Turns `180F`, `0x180f` or any long spelling into 128 bits, lower case, with dashes. */
export function canonicalUuid(uuid: string): string {
  if (!isUuid(uuid)) {
    throw new BluetoothError("invalid-argument", `${JSON.stringify(uuid)} is not a UUID`, {
      advice: "Give 4, 8 or 32 hexadecimal digits.",
    });
  }
  const digits = digitsOf(uuid);
  const long = digits.length === 32 ? digits : digits.padStart(8, "0") + BLUETOOTH_BASE;
  return long.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
