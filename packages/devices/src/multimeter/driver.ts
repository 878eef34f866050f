import { type Advertisement, canonicalUuid, systemClock, toHex } from "@sattel/transport";
import { disposableSensor } from "../disposable-sensor.ts";
import type { DisposableDriver, Units } from "../driver.ts";
import { DeviceError, noSuchSetting } from "../errors.ts";
import { lastValues } from "../notifying-driver.ts";
import { type Decode, streamReadings } from "../stream.ts";
import { type MultimeterValues, parseMultimeter } from "./frame.ts";
import { deobfuscate, typeOf } from "./layout.ts";
import type { MeterModel } from "./model.ts";

export interface MultimeterOptions {
  /** From `parseMeterModel`. It takes precedence over the shipped models. */
  readonly model?: MeterModel | undefined;
  /** Every frame with its bytes, unknown ones too, in place of changes only. For mapping a new meter. */
  readonly everything?: boolean | undefined;
}

export const FRAMES = { service: "fff0", uuid: "fff4" } as const;
const RENOGY_WRITE_SERVICE = "ffd0";
const NOTHING_SHOWN = { value: null, unit: "", display: "", mode: "unknown", overload: false, flags: [] };

export const multimeter: DisposableDriver<MultimeterValues, MultimeterOptions> = {
  name: "bluetooth-dmm",
  settings: {},
  recognises,
  parse: (packets, { model, everything } = {}) =>
    lastValues((raw) => (everything ? withBytes : parseMultimeter)(raw, model), packets),
  async open(connection, { model, everything, clock = systemClock } = {}) {
    const characteristic = model?.characteristic ? { uuid: model.characteristic } : FRAMES;
    const sources = () => [{ characteristic, decode: (everything ? everyFrame : changesOnly)(model) }];
    return disposableSensor({
      driver: multimeter.name,
      readings: (how) => streamReadings(connection, { sources: sources(), units, clock }, how),
      set: (key) => Promise.reject(noSuchSetting(key, {})),
    });
  },
};

/** Other makers use the same service, so it counts only where a scan has missed the name. */
function recognises({ name, services }: Advertisement): boolean {
  if (name) return /^bluetooth dmm/i.test(name);
  return (
    services.includes(canonicalUuid(FRAMES.service)) &&
    !services.includes(canonicalUuid(RENOGY_WRITE_SERVICE))
  );
}

function units({ unit }: MultimeterValues): Units {
  return unit === "" ? {} : { value: unit };
}

function bytesOf(raw: Uint8Array, model: MeterModel | undefined): { raw: string; plain: string } {
  return { raw: toHex(raw), plain: toHex(deobfuscate(raw, model)) };
}

function withBytes(raw: Uint8Array, model: MeterModel | undefined): MultimeterValues {
  return { ...parseMultimeter(raw, model), ...bytesOf(raw, model), problem: null };
}

function everyFrame(model: MeterModel | undefined): Decode<MultimeterValues> {
  return (raw) => {
    try {
      return withBytes(raw, model);
    } catch (error) {
      if (!(error instanceof DeviceError)) throw error;
      return { ...NOTHING_SHOWN, type: typeOf(raw) ?? null, ...bytesOf(raw, model), problem: error.message };
    }
  };
}

/** A meter repeats its frame several times a second. A repeated bad frame is reported once, too. */
function changesOnly(model: MeterModel | undefined): Decode<MultimeterValues> {
  let lastFrame: string | undefined;
  let lastShown: string | undefined;
  return (raw) => {
    if (toHex(raw) === lastFrame) return undefined;
    lastFrame = toHex(raw);
    const values = parseMultimeter(raw, model);
    // The bar graph can change the frame while all decoded values stay the same.
    const shown = JSON.stringify(values);
    if (shown === lastShown) return undefined;
    lastShown = shown;
    return values;
  };
}
