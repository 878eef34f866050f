import { type Advertisement, canonicalUuid, systemClock } from "@sattel/transport";
import { disposableSensor } from "./disposable-sensor.ts";
import type { DisposableDriver, Units, Values } from "./driver.ts";
import { badPacket, DeviceError, noSuchSetting } from "./errors.ts";
import { type Decode, decoded, streamReadings } from "./stream.ts";

export interface NotifyingSensor<V extends Values, Options extends object> {
  readonly name: string;
  readonly service: string;
  readonly characteristic: string;
  readonly units: Units;
  /** By default, whatever advertises the service. */
  readonly recognises?: ((device: Advertisement) => boolean) | undefined;
  /** Called for each link, so that no state crosses a reconnect. */
  createDecoder(options: Partial<Options>): Decode<V>;
}

/** A whole driver for a sensor that notifies on one characteristic, and has no settings. */
export function notifyingDriver<V extends Values, Options extends object = object>(
  sensor: NotifyingSensor<V, Options>,
): DisposableDriver<V, Options> {
  const { name, service, characteristic: uuid, units, createDecoder } = sensor;
  const advertised = canonicalUuid(service);
  return {
    name,
    settings: {},
    recognises: sensor.recognises ?? ((device) => device.services.includes(advertised)),
    parse: (packets, context) => lastValues(createDecoder(context ?? {}), packets),
    async open(connection, options) {
      const clock = options?.clock ?? systemClock;
      const sources = () => [{ characteristic: { service, uuid }, decode: createDecoder(options ?? {}) }];
      return disposableSensor({
        driver: name,
        readings: (how) => streamReadings(connection, { sources: sources(), units, clock }, how),
        set: (key) => Promise.reject(noSuchSetting(key, {})),
      });
    },
  };
}

/** Packets with no times count as sent at one moment. */
export function lastValues<V extends Values>(decode: Decode<V>, packets: readonly Uint8Array[]): V {
  const packet = packets.at(-1);
  if (!packet) throw new DeviceError("invalid", "There is no packet to parse");
  const values = packets.flatMap((each) => decoded(decode, each, 0)).at(-1);
  if (!values) throw badPacket("The packet holds no reading", packet);
  return values;
}
