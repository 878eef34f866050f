import { BluetoothError } from "./errors.ts";

const BLUETOOTH_BASE = "00001000800000805f9b34fb";

/** Turns `180F`, `0x180f` or any long spelling into 128 bits, lower case, with dashes. */
export function canonicalUuid(uuid: string): string {
  const digits = uuid.trim().toLowerCase().replace(/^0x|-/g, "");
  if (!/^([0-9a-f]{4}|[0-9a-f]{8}|[0-9a-f]{32})$/.test(digits)) {
    throw new BluetoothError("invalid-argument", `${JSON.stringify(uuid)} is not a UUID`, {
      advice: "Give 4, 8 or 32 hexadecimal digits.",
    });
  }
  const long = digits.length === 32 ? digits : digits.padStart(8, "0") + BLUETOOTH_BASE;
  return long.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
