import type { MatGeometry, RecordingFigures } from "@sattel/pressure";

export function matOf(figures: RecordingFigures): MatGeometry {
  // A result without a threshold was computed with none.
  const { n_cols, n_rows, pitch_mm, row_pitch_mm, unit, threshold = 0 } = figures;
  return {
    cols: n_cols,
    rows: n_rows,
    pitchMm: pitch_mm ?? undefined,
    rowPitchMm: row_pitch_mm ?? undefined,
    unit,
    threshold,
  };
}

/** The shape of the empty frame that stands in while there is no mat. */
export const PLACEHOLDER_MAT: MatGeometry = { cols: 16, rows: 28 };

/** Width over height. */
export function aspectOf({ cols, rows, pitchMm = 1, rowPitchMm = pitchMm }: MatGeometry): number {
  return (cols * pitchMm) / (rows * rowPitchMm);
}

/** The top of a colour scale: the first round number at or above `value`. */
export function scaleTop(value: number): number {
  if (!(value > 0)) return 1;
  const decade = 10 ** Math.floor(Math.log10(value));
  const step = [1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8].find((factor) => factor * decade >= value);
  return (step ?? 10) * decade;
}

export const highest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

/** An SVG path through points given in cells, with a break where a point is unknown. */
export function pathThrough(cols: readonly (number | null)[], rows: readonly (number | null)[]): string {
  return cols
    .map((col, i) => {
      if (col === null) return "";
      return `${typeof cols[i - 1] === "number" ? "L" : "M"}${col.toFixed(2)} ${rows[i]?.toFixed(2)}`;
    })
    .join("");
}
