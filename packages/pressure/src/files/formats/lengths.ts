import type { Facts } from "../facts.ts";
import { quote, RecordingError } from "../recording-error.ts";
import { smallNumber } from "../text/numbers.ts";

const UNITS: readonly (readonly [name: RegExp, mm: number])[] = [
  [/^(mm|millimet(er|re)s?)$/i, 1],
  [/^(cm|centimet(er|re)s?)$/i, 10],
  [/^(m|met(er|re)s?)$/i, 1000],
  [/^(in|inch(es)?)$/i, 25.4],
];

/** NaN if the unit is not known. */
export function millimetresPer(unit: string): number {
  return UNITS.find(([name]) => name.test(unit))?.[1] ?? Number.NaN;
}

export function millimetres(amount: string, unit: string, line: number): number {
  const mm = smallNumber(amount) * millimetresPer(unit);
  if (mm > 0) return rounded(mm);
  throw new RecordingError(
    `${quote(`${amount} ${unit}`)} is not a length in mm, cm, m or inches; correct it`,
    line,
  );
}

export function pitchFacts({ across, along }: { across?: number; along?: number }): Facts {
  return { pitch_mm: across, row_pitch_mm: along === across ? undefined : along };
}

/** Removes the last-digit noise of a change of unit. */
export function rounded(value: number): number {
  return Number(value.toPrecision(12));
}
