import type { Grid } from "@sattel/protocol";
import type { MatGeometry, Values } from "../types.ts";

/** Pascals per unit, for each pressure unit that can be converted to a force. */
const PASCALS = new Map([
  ["pa", 1],
  ["hpa", 100],
  ["kpa", 1000],
  ["mpa", 1e6],
  ["mbar", 100],
  ["bar", 1e5],
  ["mmhg", 133.322387415],
  ["psi", 6894.757293168],
  ["n/cm2", 1e4],
  ["n/mm2", 1e6],
  ["g/cm2", 98.0665],
  ["kg/cm2", 98_066.5],
]);

/** Values derived from a mat's geometry. Null means unknown. */
export interface Measures {
  readonly scale: number;
  readonly unit: string;
  readonly pitchMm: number | null;
  readonly rowPitchMm: number | null;
  /** A cell's length divided by its width. */
  readonly aspect: number;
  readonly cellCm2: number | null;
  /** The force of one unit of pressure on one cell. */
  readonly newtons: number | null;
}

export function measuresOf(mat: MatGeometry): Measures {
  checkGrid(mat);
  for (const key of ["pitchMm", "rowPitchMm", "scale", "saturation"] as const) {
    const value = mat[key] ?? 1;
    if (!(value > 0 && Number.isFinite(value)))
      throw new RangeError(`\`${key}\` must be above 0, not ${value}`);
  }
  checkLevels(mat);
  const { scale = 1, unit = "counts", pitchMm } = mat;
  if (!pitchMm)
    return { scale, unit, pitchMm: null, rowPitchMm: null, aspect: 1, cellCm2: null, newtons: null };
  const rowPitchMm = mat.rowPitchMm ?? pitchMm;
  const cellCm2 = (pitchMm * rowPitchMm) / 100;
  const pascals = pascalsOf(unit);
  const newtons = pascals === undefined ? null : (pascals * cellCm2) / 1e4;
  return { scale, unit, pitchMm, rowPitchMm, aspect: rowPitchMm / pitchMm, cellCm2, newtons };
}

/** Undefined unless `unit` is a known unit of pressure. */
export function pascalsOf(unit = ""): number | undefined {
  return PASCALS.get(unit.trim().toLowerCase().replace(/²|\^2/, "2"));
}

function checkLevels({ threshold = 0, offsets, cols, rows }: MatGeometry): void {
  if (!(threshold >= 0 && Number.isFinite(threshold)))
    throw new RangeError(`\`threshold\` must be 0 or more, not ${threshold}`);
  if (offsets && offsets.length !== cols * rows)
    throw new RangeError(`\`offsets\` must hold ${cols * rows} values, not ${offsets.length}`);
}

function checkGrid({ cols, rows }: Grid): void {
  if (Number.isInteger(cols) && Number.isInteger(rows) && cols > 0 && rows > 0) return;
  throw new RangeError(`A grid needs whole numbers of columns and rows above 0, not ${cols} x ${rows}`);
}

export function checkImage(values: Values, grid: Grid): void {
  checkGrid(grid);
  const { cols, rows } = grid;
  if (values.length === cols * rows) return;
  throw new RangeError(`An image of ${cols} x ${rows} has ${cols * rows} values, not ${values.length}`);
}

/** A value that is negative or not finite counts as no load. */
export function loadOf(value: number | undefined = 0): number {
  return value > 0 && value < Number.POSITIVE_INFINITY ? value : 0;
}

export function percent(part: number, whole: number): number | null {
  return whole > 0 ? 100 * (part / whole) : null;
}
