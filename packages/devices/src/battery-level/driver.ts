import { type Clock, type Connection, canonicalUuid, systemClock } from "@sattel/transport";
import { disposableSensor } from "../disposable-sensor.ts";
import type { DisposableDriver, Reading, ReadOptions } from "../driver.ts";
import { badPacket, noSuchSetting } from "../errors.ts";
import { findCharacteristic } from "../gatt/discovery.ts";
import { FieldReader } from "../gatt/fields.ts";
import { readByAsking } from "../gatt/read-by-asking.ts";
import { lastValues } from "../notifying-driver.ts";
import { streamReadings } from "../stream.ts";

export type BatteryLevelValues = { readonly level: number };

export const LEVEL = { service: "180f", uuid: "2a19" } as const;
const UNITS = { level: "%" };
const POLL_MS = 60_000;

export function parseBatteryLevel(packet: Uint8Array): BatteryLevelValues {
  const level = new FieldReader(packet).unsigned(1, "level");
  if (level > 100) throw badPacket(`A battery level of ${level} % is reserved`, packet);
  return { level };
}

export const batteryLevel: DisposableDriver<BatteryLevelValues> = {
  name: "battery-level",
  settings: {},
  recognises: (device) => device.services.includes(canonicalUuid(LEVEL.service)),
  parse: (packets) => lastValues(parseBatteryLevel, packets),
  async open(connection, { clock = systemClock, signal } = {}) {
    const level = findCharacteristic(await connection.discover({ signal }), LEVEL);
    const notifies = level?.properties.some((property) => property === "notify" || property === "indicate");
    const plan = {
      characteristic: LEVEL,
      parse: parseBatteryLevel,
      units: UNITS,
      clock,
      intervalMs: POLL_MS,
    };
    return disposableSensor({
      driver: batteryLevel.name,
      readings: (how) =>
        notifies ? readThenListen(connection, clock, how) : readByAsking(connection, plan, how),
      set: (key) => Promise.reject(noSuchSetting(key, {})),
    });
  },
};

/** A device notifies only when its level changes, which can take hours. */
function readThenListen(
  connection: Connection,
  clock: Clock,
  how: ReadOptions = {},
): AsyncIterable<Reading<BatteryLevelValues>> {
  // The read follows the subscription, so that no change falls between the two.
  const link: Pick<Connection, "subscribe" | "ended"> = {
    ended: connection.ended,
    async subscribe(characteristic, listener, options) {
      const subscription = await connection.subscribe(characteristic, listener, options);
      try {
        listener(await connection.read(characteristic, options));
      } catch (error) {
        await subscription.unsubscribe().catch(() => {});
        throw error;
      }
      return subscription;
    },
  };
  const sources = [{ characteristic: LEVEL, decode: parseBatteryLevel }];
  return streamReadings(link, { sources, units: UNITS, clock }, how);
}
