import type { Advertisement } from "@sattel/transport";
import type { Peripheral } from "./types.ts";

const RSSI_UNKNOWN = 127;

/** Copies what noble knows of a device, since it changes that object in place. */
export function describeDevice(peripheral: Peripheral): Pick<Advertisement, "id"> & Partial<Advertisement> {
  const { id, address, rssi, advertisement } = peripheral;
  const { localName, serviceUuids = [], manufacturerData } = advertisement;
  return {
    id,
    services: serviceUuids.filter((uuid) => /^([\da-f]{1,8}|[\da-f]{32})$/i.test(uuid)).map(fullUuid),
    ...(address && /^([\da-f]{2}[:-]){5}[\da-f]{2}$/i.test(address)
      ? { address: address.replaceAll("-", ":").toUpperCase() }
      : {}),
    ...(localName ? { name: localName } : {}),
    ...(typeof rssi === "number" && rssi !== RSSI_UNKNOWN ? { rssi } : {}),
    ...(manufacturerData ? { manufacturerData: new Uint8Array(manufacturerData) } : {}),
  };
}

/** Restores the leading zeros that noble drops from a short UUID, and drops a key's `@handle`. */
export function fullUuid(uuid: string): string {
  return uuid.replace(/@\d+$/, "").padStart(8, "0");
}
