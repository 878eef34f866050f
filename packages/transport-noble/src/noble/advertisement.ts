import type { AdvertisementReport } from "@sattel/transport/backend";
import { type AirReport, REPORT_TYPE } from "./air-reports.ts";
import type { Peripheral } from "./types.ts";

type Details = { -readonly [Key in keyof AdvertisementReport]?: AdvertisementReport[Key] };

const RSSI_UNKNOWN = 127;
/** The types of field in advertising data, from the Bluetooth Assigned Numbers. */
const FIELD = { shortName: 0x08, name: 0x09, txPower: 0x0a, manufacturer: 0xff };
/** The size of the UUIDs in each type of field that lists services, or has data for one. */
const LISTED_UUID_BYTES: Record<number, number> = { 2: 2, 3: 2, 4: 4, 5: 4, 6: 16, 7: 16 };
const DATA_UUID_BYTES: Record<number, number> = { 22: 2, 32: 4, 33: 16 };
const COMPANY_BYTES = 2;

/**
 * Copies what noble knows about a device, because noble changes that object in place. On Linux, the controller's
 * raw report is used instead.
 */
export function describeDevice(peripheral: Peripheral, heard: AirReport | undefined): AdvertisementReport {
  const { id, address, rssi } = peripheral;
  return {
    id,
    ...(address && /^([\da-f]{2}[:-]){5}[\da-f]{2}$/i.test(address)
      ? { address: address.replaceAll("-", ":").toUpperCase() }
      : {}),
    ...(typeof rssi === "number" && rssi !== RSSI_UNKNOWN ? { rssi } : {}),
    ...(heard && heard.address === address ? detailsOnAir(heard) : detailsFromSystem(peripheral)),
  };
}

function detailsFromSystem({ advertisement, connectable }: Peripheral): Details {
  const { localName, serviceUuids = [], manufacturerData, serviceData = [], txPowerLevel } = advertisement;
  const common = {
    services: serviceUuids.filter((uuid) => /^([\da-f]{1,8}|[\da-f]{32})$/i.test(uuid)).map(fullUuid),
    ...(localName ? { name: localName } : {}),
    ...(manufacturerData?.length ? { manufacturerData: new Uint8Array(manufacturerData) } : {}),
  };
  // On Windows, noble gives no service data, invents a transmit power, and reports a scan response as not
  // connectable.
  if (process.platform !== "darwin") return common;
  const dataByUuid = Object.fromEntries(serviceData.map(({ uuid, data }) => [uuid, new Uint8Array(data)]));
  return { ...common, connectable, txPower: txPowerLevel, serviceData: dataByUuid };
}

function detailsOnAir({ type, addressType, data }: AirReport): Details {
  const services: string[] = [];
  const details: Details = { addressType, services };
  if (type !== REPORT_TYPE.scanResponse) details.connectable = type <= REPORT_TYPE.directed;
  for (const [field, value] of fieldsOf(data)) {
    const listed = LISTED_UUID_BYTES[field];
    const keyed = DATA_UUID_BYTES[field];
    if (listed) {
      for (let at = 0; at + listed <= value.length; at += listed) services.push(uuidAt(value, at, listed));
    } else if (keyed && value.length >= keyed) {
      const own = new Uint8Array(value.subarray(keyed));
      details.serviceData = { ...details.serviceData, [uuidAt(value, 0, keyed)]: own };
    } else if (field === FIELD.manufacturer && value.length >= COMPANY_BYTES) {
      const own = new Uint8Array(value.subarray(COMPANY_BYTES));
      details.manufacturers = { ...details.manufacturers, [value.readUInt16LE()]: own };
      details.manufacturerData = new Uint8Array(value);
    } else if (field === FIELD.txPower && value.length === 1) {
      details.txPower = value.readInt8();
    } else if (field === FIELD.name || (field === FIELD.shortName && !details.name)) {
      details.name = value.toString();
    }
  }
  return details;
}

/** A length of zero starts the padding, and a field that is cut short is the last. */
function* fieldsOf(data: Buffer): Generator<[type: number, value: Buffer]> {
  for (let at = 0, length = data[0]; length && at + length < data.length; length = data[at]) {
    yield [data.readUInt8(at + 1), data.subarray(at + 2, at + 1 + length)];
    at += 1 + length;
  }
}

/** On the air a UUID has its least significant byte first. */
export function uuidAt(bytes: Buffer, at: number, size: number): string {
  return Buffer.from(bytes.subarray(at, at + size))
    .reverse()
    .toString("hex");
}

/** Restores the leading zeros that noble drops from a short UUID, and drops a key's `@handle`. */
export function fullUuid(uuid: string): string {
  return uuid.replace(/@\d+$/, "").padStart(8, "0");
}
