import { type Advertisement, canonicalUuid } from "@sattel/transport";
import type { DisposableDriver } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import { findCharacteristic } from "../gatt/discovery.ts";
import { hasBit } from "../gatt/fields.ts";
import { lastValues, notifyingDriver } from "../notifying-driver.ts";
import type { Decode } from "../stream.ts";
import { hasMoreData, type IndoorBikeValues, parseIndoorBikeData, UNITS } from "./bike-data.ts";
import { BIKE_DATA, SERVICE } from "./gatt.ts";

/** How long a value outlasts the last packet that had it. Machines send about once a second. */
const HOLD_MS = 3000;
const BIKE_TYPE_BIT = 5;

/** Treadmills and rowers have the same service. Some machines swap the two bytes of their type, or send one. */
function mayBeBike({ services, serviceData }: Advertisement): boolean {
  const data = serviceData?.[canonicalUuid(SERVICE)];
  const type = (data?.[1] ?? 0) | (data?.[2] ?? 0);
  if (type !== 0) return hasBit(type, BIKE_TYPE_BIT);
  return data !== undefined || services.includes(canonicalUuid(SERVICE));
}

/** Gives one reading for each record, however many packets it takes. */
function recordDecoder(): Decode<IndoorBikeValues> {
  const latest = new Map<string, { readonly value: number | null; readonly t: number }>();
  const unreported = new Set<string>();

  function report(now: number): IndoorBikeValues {
    unreported.clear();
    return Object.fromEntries(
      [...latest].map(([key, { value, t }]) => [key, now - t < HOLD_MS ? value : null]),
    );
  }
  return (packet, t) => {
    const fields = Object.entries(parseIndoorBikeData(packet));
    // A repeated key starts a new record: the last packet of the one before was lost, or is never sent.
    const records = fields.some(([key]) => unreported.has(key)) ? [report(t)] : [];
    for (const [key, value] of fields) {
      latest.set(key, { value, t });
      unreported.add(key);
    }
    return hasMoreData(packet) ? records : [...records, report(t)];
  };
}

const notifying = notifyingDriver({
  name: "ftms",
  service: SERVICE,
  characteristic: BIKE_DATA.uuid,
  units: UNITS,
  recognises: mayBeBike,
  createDecoder: recordDecoder,
});

/** Reads a smart trainer or an indoor bike through the Fitness Machine Service. */
export const ftms: DisposableDriver<IndoorBikeValues> = {
  ...notifying,
  // Unlike a live reading, this also gives a record whose last packet is missing.
  parse(packets) {
    const values: IndoorBikeValues = {};
    return lastValues((packet) => Object.assign(values, parseIndoorBikeData(packet)), packets);
  },
  async open(connection, options) {
    if (!findCharacteristic(await connection.discover({ signal: options?.signal }), BIKE_DATA)) {
      throw new DeviceError("unknown-device", "The device is not a bike: it has no Indoor Bike Data (2AD2)");
    }
    return notifying.open(connection, options);
  },
};
