import { badPacket } from "../errors.ts";
import { FieldReader, hasBit } from "../gatt/fields.ts";

/** A key is absent if the machine did not send it, and null if it was sent as "not available". */
export type IndoorBikeValues = {
  readonly speed_kmh?: number | null;
  readonly mean_speed_kmh?: number | null;
  readonly cadence_rpm?: number | null;
  readonly mean_cadence_rpm?: number | null;
  readonly distance?: number | null;
  readonly resistance?: number | null;
  readonly power?: number | null;
  readonly mean_power?: number | null;
  readonly energy?: number | null;
  readonly energy_per_hour?: number | null;
  readonly energy_per_minute?: number | null;
  readonly heart_rate?: number | null;
  readonly metabolic_equivalent?: number | null;
  readonly elapsed_time?: number | null;
  readonly remaining_time?: number | null;
};

interface Field {
  /** The flag that announces the field. */
  readonly bit: number;
  readonly key: keyof IndoorBikeValues;
  readonly bytes: 1 | 2 | 3;
  readonly unit?: string;
  readonly stepsPerUnit?: number;
  readonly signed?: boolean;
}

const FLAG = { moreData: 0, cadence: 2, meanCadence: 3, resistance: 5 };
const FLAG_BYTES = 2;
const CADENCE_BYTES = 2;
/** What a notification holds at the default MTU. Some machines cut a longer record there. */
const CUT_AT_BYTES = 20;
/** Two unannounced bytes that give more than this are not a cadence. */
const MAX_CADENCE_RPM = 250;
const SIGNED_NOT_AVAILABLE = 0x7fff;

/** In the order sent. The old XML description swaps bits 1 and 2; real packets follow this table. */
const FIELDS: readonly Field[] = [
  { bit: 0, key: "speed_kmh", bytes: 2, unit: "km/h", stepsPerUnit: 100 },
  { bit: 1, key: "mean_speed_kmh", bytes: 2, unit: "km/h", stepsPerUnit: 100 },
  { bit: 2, key: "cadence_rpm", bytes: 2, unit: "rpm", stepsPerUnit: 2 },
  { bit: 3, key: "mean_cadence_rpm", bytes: 2, unit: "rpm", stepsPerUnit: 2 },
  { bit: 4, key: "distance", bytes: 3, unit: "m" },
  { bit: 5, key: "resistance", bytes: 2, signed: true },
  { bit: 6, key: "power", bytes: 2, unit: "W", signed: true },
  { bit: 7, key: "mean_power", bytes: 2, unit: "W", signed: true },
  { bit: 8, key: "energy", bytes: 2, unit: "kcal" },
  { bit: 8, key: "energy_per_hour", bytes: 2, unit: "kcal/h" },
  { bit: 8, key: "energy_per_minute", bytes: 1, unit: "kcal/min" },
  { bit: 9, key: "heart_rate", bytes: 1, unit: "bpm" },
  { bit: 10, key: "metabolic_equivalent", bytes: 1, stepsPerUnit: 10 },
  { bit: 11, key: "elapsed_time", bytes: 2, unit: "s" },
  { bit: 12, key: "remaining_time", bytes: 2, unit: "s" },
];

export const UNITS: Readonly<Record<string, string>> = Object.fromEntries(
  FIELDS.flatMap(({ key, unit }) => (unit ? [[key, unit]] : [])),
);

/** Whether the record goes on in another packet. */
export function hasMoreData(packet: Uint8Array): boolean {
  return hasBit(packet[0] ?? 0, FLAG.moreData);
}

/** One packet's fields. A record may take several packets: `ftms.parse` joins them. */
export function parseIndoorBikeData(packet: Uint8Array): IndoorBikeValues {
  const reader = new FieldReader(packet);
  const flags = reader.unsigned(FLAG_BYTES, "flags");
  const values: Record<string, number | null> = {};
  for (const [index, field] of layoutOf(packet, flags).entries()) {
    // A packet that was cut short keeps its whole fields, but must have one.
    if (index > 0 && field.bytes > reader.remaining) break;
    values[field.key] = readField(reader, field);
  }
  return values;
}

function readField(reader: FieldReader, { key, bytes, signed, stepsPerUnit = 1 }: Field): number | null {
  const raw = signed ? reader.signed16(key) : reader.unsigned(bytes, key);
  const notAvailable = signed ? SIGNED_NOT_AVAILABLE : 256 ** bytes - 1;
  // A machine without a strap sends a heart rate of 0.
  return raw === notAvailable || (key === "heart_rate" && raw === 0) ? null : raw / stepsPerUnit;
}

function announcedBy(flags: number): Field[] {
  return FIELDS.filter(({ bit }) => hasBit(flags, bit) !== (bit === FLAG.moreData));
}

/** Where the fields from that flag on start. Without a flag, where the packet ends. */
function offsetOf(fields: readonly Field[], fromBit = Number.POSITIVE_INFINITY): number {
  return fields.reduce((sum, { bit, bytes }) => sum + (bit < fromBit ? bytes : 0), FLAG_BYTES);
}

/** The fields that the packet holds. Where its flags and its length disagree, the length decides. */
function layoutOf(packet: Uint8Array, flags: number): readonly Field[] {
  const fields = announcedBy(flags);
  const length = offsetOf(fields);
  const surplus = packet.length - length;
  const mayBeCut = surplus < 0 && packet.length === CUT_AT_BYTES;
  const lacksCadence = !hasBit(flags, FLAG.cadence);
  // Life Fitness bikes announce the mean cadence alone, and send the cadence too.
  const likeLifeFitness = lacksCadence && hasBit(flags, FLAG.meanCadence);
  const isPadded = packet.subarray(length).every((byte) => byte === 0);

  if (lacksCadence && surplus === CADENCE_BYTES && (likeLifeFitness || !isPadded)) {
    const cadence = new FieldReader(packet.subarray(offsetOf(fields, FLAG.cadence))).unsigned(2, "cadence");
    if (cadence / 2 <= MAX_CADENCE_RPM) return announcedBy(flags | (1 << FLAG.cadence));
  }
  if (!isPadded) throw badPacket(`The packet's flags announce ${length} bytes, but it has more`, packet);
  if (mayBeCut && likeLifeFitness) {
    throw badPacket("The packet is cut short, so it cannot be told whether it holds a cadence", packet);
  }
  if (surplus === -1 && hasBit(flags, FLAG.resistance)) {
    // The high byte of a level in two bytes is 0.
    const isCut = mayBeCut && packet[offsetOf(fields, FLAG.resistance) + 1] === 0;
    if (!isCut) return fields.map((f) => (f.bit === FLAG.resistance ? { ...f, bytes: 1, signed: false } : f));
  }
  return fields;
}
