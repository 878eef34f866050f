import { badPacket, DeviceError } from "../errors.ts";
import { FieldReader, hasBit, toHundredths } from "../gatt/fields.ts";
import type { SensorTagModel } from "./gatt.ts";

export type SensorTagValues = {
  /** Null where the thermopile's voltage fits no temperature. */
  readonly object?: number | null;
  readonly ambient?: number;
  readonly left_key?: boolean;
  readonly right_key?: boolean;
  /** On the CC2650 only. */
  readonly reed_switch?: boolean;
  /** The thermometer is not measuring yet. `readings` leaves such packets out. */
  readonly ignored?: true;
};

export interface SensorTagOptions {
  /** The calibration factor S0 of a CC2541's thermopile. Defaults to 6.4e-14. */
  readonly calibration?: number | undefined;
}

const ZERO_CELSIUS_K = 273.15;

/** Takes the thermometer's four bytes, or the keys' one. */
export function parseSensorTag(
  model: SensorTagModel,
  packet: Uint8Array,
  options: SensorTagOptions = {},
): SensorTagValues {
  return packet.length === 1 ? parseKeys(model, packet) : parseThermometer(model, packet, options);
}

export function parseKeys(model: SensorTagModel, packet: Uint8Array): SensorTagValues {
  const pressed = new FieldReader(packet).unsigned(1, "keys");
  const keys = { left_key: hasBit(pressed, 1), right_key: hasBit(pressed, 0) };
  return model === "cc2650" ? { ...keys, reed_switch: hasBit(pressed, 2) } : keys;
}

export function parseThermometer(
  model: SensorTagModel,
  packet: Uint8Array,
  { calibration = 6.4e-14 }: SensorTagOptions,
): SensorTagValues {
  if (!(calibration > 0 && Number.isFinite(calibration))) {
    throw new DeviceError("invalid", `A calibration factor must be above 0, not ${calibration}`);
  }
  if (packet.length !== 4) throw badPacket("A SensorTag's thermometer sends 4 bytes", packet);
  const fields = new FieldReader(packet);
  const object = fields.signed16("object temperature");
  const ambient = fields.signed16("ambient temperature");
  if (object === 0 && ambient === 0) return { ignored: true };
  if (model === "cc2650") return { object: (object >> 2) / 32, ambient: (ambient >> 2) / 32 };
  return { object: tmp006Celsius(object * 156.25e-9, ambient / 128, calibration), ambient: ambient / 128 };
}

/** The TMP006 sends its thermopile's voltage, and leaves TI's model of it to the host. */
function tmp006Celsius(volts: number, dieCelsius: number, calibration: number): number | null {
  const warming = dieCelsius - 25;
  const sensitivity = calibration * (1 + 1.75e-3 * warming - 1.678e-5 * warming ** 2);
  const corrected = volts - (-2.94e-5 - 5.7e-7 * warming + 4.63e-9 * warming ** 2);
  const signal = corrected + 13.4 * corrected ** 2;
  const kelvin = ((dieCelsius + ZERO_CELSIUS_K) ** 4 + signal / sensitivity) ** 0.25;
  return Number.isFinite(kelvin) ? toHundredths(kelvin - ZERO_CELSIUS_K) : null;
}
