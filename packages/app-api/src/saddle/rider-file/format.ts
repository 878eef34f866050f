import * as v from "valibot";
import { line, type Schema, wholeIn } from "../../library/fields.ts";
import { LIMITS } from "../../library/limits.ts";
import type { Sample, TakeInfo } from "../../library/store.ts";
import type { Gap } from "../events.ts";

// A rider file is one flat JSON array, so that it can be written and read one element at a time. The heading
// comes first, and then the rider. Each fitting is followed by its recordings, and each recording by its
// images and then its samples.

export const FORMAT = "sattel-rider";
export const VERSION = 1;

export interface RecordingHeading extends TakeInfo {
  readonly label: string;
  readonly frames: number;
  readonly samples: number;
  readonly gaps: readonly Gap[];
  /** Whether the figures allowed for noise and faults. Release 0.1 did not, and its files lack this key. */
  readonly checked_mat?: boolean | undefined;
}

const finite = v.pipe(v.number("must be a number"), v.finite("must be finite"));
const positive = v.optional(v.pipe(finite, v.gtValue(0, "must be more than 0")));
const text = v.string("must be text");
const flag = v.boolean("must be true or false");
const list = <T>(item: Schema<T>, max = LIMITS.gaps): Schema<T[]> =>
  v.pipe(v.array(item, "must be a list"), v.maxLength(max, "is too long"));

const timestamp = v.pipe(
  text,
  v.check((time) => new Date(time).toJSON() === time, "must be a time such as 2025-01-31T12:00:00.000Z"),
);

const quantity = v.object({ key: line, unit: line, source: line, kind: line, simulated: flag });

export const dated: Schema<{ created_at: string }> = v.looseObject(
  { created_at: timestamp },
  "must be an object",
);

export const recordingHeading: Schema<RecordingHeading> = v.pipe(
  v.object({
    label: line,
    frames: wholeIn(1, LIMITS.images),
    samples: v.optional(wholeIn(0, LIMITS.samples), 0),
    gaps: list(v.object({ from_s: finite, to_s: finite })),
    mat: v.object({
      cols: wholeIn(1, LIMITS.sensors),
      rows: wholeIn(1, LIMITS.sensors),
      pitchMm: positive,
      rowPitchMm: positive,
      unit: v.optional(text),
      scale: positive,
      threshold: v.optional(v.pipe(finite, v.minValue(0, "must be 0 or more"))),
      saturation: positive,
    }),
    checked_mat: v.optional(flag),
    recorded_at: timestamp,
    source: text,
    simulated: flag,
    rate_hz: positive,
    mask: v.object({
      name: line,
      pattern: v.nullable(v.pipe(text, v.regex(/^[01]+$/, "must be 0s and 1s"))),
    }),
    losses: list(finite),
    quantities: v.optional(list(quantity, LIMITS.sensorChannels * LIMITS.quantitiesPerSensor), []),
  }),
  v.check(
    ({ mat, mask }) => mask.pattern === null || mask.pattern.length === mat.cols * mat.rows,
    "has a mask that does not fit its grid",
  ),
);

export function sample(quantities: number): Schema<Sample> {
  return v.object({ t: finite, quantity: wholeIn(0, quantities - 1), value: v.nullable(finite) });
}

export function image(sensors: number): Schema<{ t?: number | undefined; values: number[] }> {
  const fits = (values: unknown): boolean =>
    Array.isArray(values) && values.length === sensors && values.every(Number.isFinite);
  return v.object({ t: v.optional(finite), values: v.custom<number[]>(fits, `must be ${sensors} numbers`) });
}
