import type { Units } from "../driver.ts";
import { badPacket } from "../errors.ts";

export type ShuntFrame = {
  /** Positive while the battery charges. */
  readonly current: number;
  readonly voltage: number;
  readonly power: number;
  /** 0 when the starter battery is not wired. */
  readonly starter_voltage: number;
  readonly soc: number | null;
  readonly temperature: number | null;
};

export const FRAME_BYTES = 110;
export const LIVE_HEADER: readonly number[] = [0x42, 0x57, 0x01, 0x19];
export const OTHER_HEADER: readonly number[] = [0x42, 0x57, 0x01, 0x0b];

interface Field {
  readonly offset: number;
  readonly bytes: number;
  readonly perUnit: number;
  readonly signed?: boolean;
}

export const FIELDS: Readonly<Record<Exclude<keyof ShuntFrame, "power">, Field>> = {
  current: { offset: 21, bytes: 3, perUnit: 1000, signed: true },
  voltage: { offset: 25, bytes: 3, perUnit: 1000 },
  starter_voltage: { offset: 30, bytes: 2, perUnit: 1000 },
  soc: { offset: 34, bytes: 2, perUnit: 10 },
  temperature: { offset: 66, bytes: 2, perUnit: 10, signed: true },
};

export const FRAME_UNITS: Units = {
  current: "A",
  voltage: "V",
  power: "W",
  starter_voltage: "V",
  soc: "%",
  temperature: "°C",
};

/** No checksum is known, so these limits are the only way to detect a damaged frame. */
const PLAUSIBLE = [
  ["voltage", 6, 80],
  ["current", -500, 500],
  ["power", -10_000, 10_000],
] as const;

/** Takes one whole live frame. */
export function decodeFrame(frame: Uint8Array): ShuntFrame {
  const current = read(frame, FIELDS.current);
  const voltage = read(frame, FIELDS.voltage);
  const values = {
    current,
    voltage,
    power: Number((voltage * current).toFixed(6)),
    starter_voltage: read(frame, FIELDS.starter_voltage),
    soc: within(read(frame, FIELDS.soc), 0, 200),
    temperature: within(read(frame, FIELDS.temperature), -40, 100),
  };
  for (const [key, least, most] of PLAUSIBLE) {
    if (within(values[key], least, most) !== null) continue;
    throw badPacket(`A ${key} of ${values[key]} ${FRAME_UNITS[key]} is outside ${least} to ${most}`, frame);
  }
  return values;
}

function read(frame: Uint8Array, { offset, bytes, perUnit, signed }: Field): number {
  const raw = frame.subarray(offset, offset + bytes).reduce((sum, byte) => sum * 256 + byte, 0);
  const span = 256 ** bytes;
  return (signed && raw >= span / 2 ? raw - span : raw) / perUnit;
}

function within(value: number, least: number, most: number): number | null {
  return value >= least && value <= most ? value : null;
}
