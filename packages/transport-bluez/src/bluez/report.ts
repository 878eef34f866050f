import type { AdvertisedDetail } from "@sattel/transport";
import type { AdvertisementReport } from "@sattel/transport/backend";
import { type DeviceProperties, deviceId, isBonded, unwrap, type Variants } from "./api.ts";

/** All that `reportOf` can give. BlueZ does not pass on whether a device is connectable. */
export const ADVERTISED: readonly AdvertisedDetail[] = [
  "serviceData",
  "manufacturers",
  "addressType",
  "txPower",
];

/** What HCI gives for an RSSI or a transmit power that it does not know. */
const UNKNOWN_DBM = 127;

export function reportOf(path: string, device: DeviceProperties): AdvertisementReport {
  const manufacturers = bytesByKey(device.ManufacturerData);
  return {
    id: deviceId(path),
    address: device.Address,
    addressType: device.AddressType,
    name: device.Name,
    rssi: knownDbm(device.RSSI),
    txPower: knownDbm(device.TxPower),
    services: device.UUIDs ?? [],
    serviceData: bytesByKey(device.ServiceData),
    manufacturers,
    manufacturerData: firstWithCompany(manufacturers),
    paired: isBonded(device),
    connected: device.Connected ?? false,
  };
}

function knownDbm(dbm: number | undefined): number | undefined {
  return dbm === UNKNOWN_DBM ? undefined : dbm;
}

/** Copies, because the mirror keeps the originals. */
function bytesByKey(data: Variants = {}): Record<string, Uint8Array> {
  const entries = Object.entries(unwrap(data));
  return Object.fromEntries(entries.map(([key, bytes]) => [key, new Uint8Array(bytes as Uint8Array)]));
}

function firstWithCompany(manufacturers: Record<string, Uint8Array>): Uint8Array | undefined {
  const [entry] = Object.entries(manufacturers);
  if (!entry) return undefined;
  const company = Number(entry[0]);
  return Uint8Array.of(company & 0xff, company >> 8, ...entry[1]);
}
