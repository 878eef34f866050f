import type { DisposableDriver } from "../driver.ts";
import { FieldReader, hasBit, toHundredths } from "../gatt/fields.ts";
import { notifyingDriver } from "../notifying-driver.ts";

export type HeartRateValues = {
  /** As sent: many straps send 0 while they find no pulse. `withoutFalseZeros` makes that null. */
  readonly heart_rate: number;
  /** Null where the strap cannot tell. */
  readonly contact: boolean | null;
  readonly energy_expended?: number;
  /** The times between beats since the last packet, oldest first. */
  readonly rr_ticks: readonly number[];
  readonly rr_ms: readonly number[];
};

export const SERVICE = "180d";
export const MEASUREMENT = "2a37";
export const RR_TICKS_PER_SECOND = 1024;
const FLAG = { wide: 0, contact: 1, sensesContact: 2, energy: 3, intervals: 4 };

export function parseHeartRate(packet: Uint8Array): HeartRateValues {
  const fields = new FieldReader(packet);
  const flags = fields.unsigned(1, "flags");
  const rate = fields.unsigned(hasBit(flags, FLAG.wide) ? 2 : 1, "heart rate");
  const energy = hasBit(flags, FLAG.energy) ? { energy_expended: fields.unsigned(2, "energy") } : {};
  const intervals: number[] = [];
  while (hasBit(flags, FLAG.intervals) && fields.remaining > 0)
    intervals.push(fields.unsigned(2, "RR interval"));
  return {
    heart_rate: rate,
    contact: hasBit(flags, FLAG.sensesContact) ? hasBit(flags, FLAG.contact) : null,
    ...energy,
    rr_ticks: intervals,
    rr_ms: intervals.map((ticks) => toHundredths((ticks * 1000) / RR_TICKS_PER_SECOND)),
  };
}

export const heartRate: DisposableDriver<HeartRateValues> = notifyingDriver({
  name: "heart-rate",
  service: SERVICE,
  characteristic: MEASUREMENT,
  units: { heart_rate: "bpm", energy_expended: "kJ", rr_ticks: "1/1024 s", rr_ms: "ms" },
  createDecoder: () => parseHeartRate,
});
