import { type Connection, canonicalUuid, type Service, systemClock } from "@sattel/transport";
import { disposableSensor } from "../disposable-sensor.ts";
import type { DisposableDriver, OpenOptions, Sensor } from "../driver.ts";
import { noSuchSetting } from "../errors.ts";
import { findCharacteristic } from "../gatt/discovery.ts";
import { FieldReader } from "../gatt/fields.ts";
import { confirmApplied, inWords, wholeNumber } from "../gatt/setting.ts";
import { lastValues } from "../notifying-driver.ts";
import { type Decode, type StreamPlan, streamReadings } from "../stream.ts";
import { IR_DATA, IR_PERIOD, IR_SWITCH, KEYS, MODELS, PERIOD_MS, type SensorTagModel } from "./gatt.ts";
import {
  parseKeys,
  parseSensorTag,
  parseThermometer,
  type SensorTagOptions,
  type SensorTagValues,
} from "./parse.ts";

const SETTINGS = { period_ms: inWords(PERIOD_MS) };
const UNITS = { object: "°C", ambient: "°C" };
const SWITCH_OFF_MS = 2000;

export const sensorTagCc2541: DisposableDriver<SensorTagValues, SensorTagOptions> = sensorTag("cc2541");
export const sensorTagCc2650: DisposableDriver<SensorTagValues, SensorTagOptions> = sensorTag("cc2650");

function sensorTag(model: SensorTagModel): DisposableDriver<SensorTagValues, SensorTagOptions> {
  return {
    name: `sensortag-${model}`,
    settings: SETTINGS,
    recognises: ({ name = "", services }) => (modelOffering(services) ?? modelNamed(name)) === model,
    parse(packets, options) {
      const merge = merger();
      return lastValues(
        (packet) => merge(parseSensorTag(model, packet, options)) ?? { ignored: true },
        packets,
      );
    },
    async open(connection, options = {}) {
      const services = await connection.discover({ signal: options.signal });
      // The other model's maths would give plausible, wrong temperatures.
      const found = modelOffering(services.map(({ uuid }) => uuid)) ?? model;
      return disposableSensor(openSensor(connection, found, services, options));
    },
  };
}

function modelOffering(services: readonly string[]): SensorTagModel | undefined {
  return (["cc2650", "cc2541"] as const).find((model) => {
    const { ownService, advertised } = MODELS[model];
    return [ownService, ...advertised].some((uuid) => services.includes(canonicalUuid(uuid)));
  });
}

function modelNamed(name: string): SensorTagModel | undefined {
  return (["cc2650", "cc2541"] as const).find((model) => MODELS[model].name.test(name));
}

/** Temperatures and keys arrive in separate packets. Each reading holds the latest of both. */
function merger(start: SensorTagValues = {}): (news: SensorTagValues) => SensorTagValues | undefined {
  let state = start;
  return (news) => {
    if (news.ignored) return undefined;
    state = { ...state, ...news };
    return state;
  };
}

function openSensor(
  connection: Connection,
  model: SensorTagModel,
  services: readonly Service[],
  options: OpenOptions & SensorTagOptions,
): Sensor<SensorTagValues> {
  const hasKeys = findCharacteristic(services, KEYS) !== undefined;
  function plan(signal: AbortSignal | undefined): StreamPlan<SensorTagValues> {
    const merge = merger(hasKeys ? parseKeys(model, Uint8Array.of(0)) : {});
    const thermometer: Decode<SensorTagValues> = (packet) => merge(parseThermometer(model, packet, options));
    const keys: Decode<SensorTagValues> = (packet) => merge(parseKeys(model, packet));
    return {
      sources: [
        { characteristic: IR_DATA, decode: thermometer },
        ...(hasKeys ? [{ characteristic: KEYS, decode: keys }] : []),
      ],
      units: UNITS,
      clock: options.clock ?? systemClock,
      start: () => connection.write(IR_SWITCH, Uint8Array.of(1), { signal }),
      stop: () => connection.write(IR_SWITCH, Uint8Array.of(0), { timeoutMs: SWITCH_OFF_MS }),
    };
  }
  return {
    driver: `sensortag-${model}`,
    readings: (how) => streamReadings(connection, plan(how?.signal), how),
    async set(key, value, { signal } = {}) {
      if (key !== "period_ms") throw noSuchSetting(key, SETTINGS);
      const wanted = wholeNumber(key, value, PERIOD_MS);
      await connection.write(IR_PERIOD, Uint8Array.of(wanted / PERIOD_MS.step), { signal });
      const steps = new FieldReader(await connection.read(IR_PERIOD, { signal })).unsigned(1, "period");
      confirmApplied(key, wanted, steps * PERIOD_MS.step);
      return { period_ms: wanted };
    },
  };
}
