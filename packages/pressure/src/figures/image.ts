import type { Grid } from "@sattel/protocol";
import type { ImageFigures, LoadFigures, MatGeometry, Values, ZoneFigures } from "../types.ts";
import { checkImage, type Measures, measuresOf, percent } from "./mat.ts";
import { noiseFloorOf, removeNoise } from "./noise-floor.ts";

/** Sums over a part of the mat, in raw values, before `scale` is applied. */
interface Tally {
  peak: number;
  sum: number;
  cells: number;
  colMoment: number;
  rowMoment: number;
}

/** The sums of the mat's four quarters, over one image or many. All load figures are computed from them. */
export type Quarters = Readonly<Record<"leftFront" | "rightFront" | "leftRear" | "rightRear", Tally>>;

/** The number of rows in the nose zone, which starts at the first row. */
export function noseRows({ rows }: Grid): number {
  return Math.floor(rows / 2);
}

/** Without the mat's `threshold`, the noise floor is estimated from this one image. */
export function imageFigures(values: Values, mat: MatGeometry): ImageFigures {
  const measures = measuresOf(mat);
  checkImage(values, mat);
  const floor = noiseFloorOf([values], mat);
  const loads = new Float64Array(values.length);
  removeNoise(values, mat, floor, loads);
  return Object.assign(figuresOf(tallyImage(loads, mat), 1, measures), {
    threshold: measures.scale * floor.threshold,
  });
}

export function emptyQuarters(): Quarters {
  return {
    leftFront: emptyTally(),
    rightFront: emptyTally(),
    leftRear: emptyTally(),
    rightRear: emptyTally(),
  };
}

/** `loads` is an image as `removeNoise` leaves it. */
export function tallyImage(loads: Float64Array, grid: Grid): Quarters {
  const { cols, rows } = grid;
  const half = Math.floor(cols / 2);
  const nose = noseRows(grid);

  function block(fromRow: number, toRow: number, fromCol: number, toCol: number): Tally {
    let [peak, sum, cells, colMoment, rowMoment] = [0, 0, 0, 0, 0];
    for (let row = fromRow; row < toRow; row++) {
      for (let col = fromCol; col < toCol; col++) {
        const value = loads[row * cols + col] ?? 0;
        if (value === 0) continue;
        if (value > peak) peak = value;
        sum += value;
        cells++;
        colMoment += value * col;
        rowMoment += value * row;
      }
    }
    return { peak, sum, cells, colMoment, rowMoment };
  }

  function sides(fromRow: number, toRow: number): [Tally, Tally] {
    // The middle column of an odd grid belongs half to each side.
    const middle = block(fromRow, toRow, half, cols - half);
    return [
      addTally(block(fromRow, toRow, 0, half), middle, 0.5),
      addTally(block(fromRow, toRow, cols - half, cols), middle, 0.5),
    ];
  }

  const [leftFront, rightFront] = sides(0, nose);
  const [leftRear, rightRear] = sides(nose, rows);
  return { leftFront, rightFront, leftRear, rightRear };
}

export function addQuarters(total: Quarters, image: Quarters): void {
  addTally(total.leftFront, image.leftFront);
  addTally(total.rightFront, image.rightFront);
  addTally(total.leftRear, image.leftRear);
  addTally(total.rightRear, image.rightRear);
}

/** Sums and areas are averaged over the `frames` images that were tallied. */
export function figuresOf(quarters: Quarters, frames: number, measures: Measures): ImageFigures {
  const { leftFront, rightFront, leftRear, rightRear } = quarters;
  const front = joined(leftFront, rightFront);
  const rear = joined(leftRear, rightRear);
  const all = joined(front, rear);
  const zone = (tally: Tally): ZoneFigures =>
    Object.assign(loadFigures(tally, frames, measures), { share_pct: percent(tally.sum, all.sum) });
  // Object.assign is used because an object spread here takes longer than the pass over the image.
  return Object.assign(loadFigures(all, frames, measures), {
    cop_col: all.sum > 0 ? all.colMoment / all.sum : null,
    cop_row: all.sum > 0 ? all.rowMoment / all.sum : null,
    left_pct: percent(leftFront.sum + leftRear.sum, all.sum),
    right_pct: percent(rightFront.sum + rightRear.sum, all.sum),
    front_pct: percent(front.sum, all.sum),
    rear_pct: percent(rear.sum, all.sum),
    zones: { nose: zone(front), left_rear: zone(leftRear), right_rear: zone(rightRear) },
    nose_left: zone(leftFront),
    nose_right: zone(rightFront),
  });
}

function loadFigures(tally: Tally, frames: number, { scale, cellCm2, newtons }: Measures): LoadFigures {
  const sum = (scale * tally.sum) / Math.max(1, frames);
  const cells = tally.cells / Math.max(1, frames);
  return {
    peak: scale * tally.peak,
    mean: cells > 0 ? sum / cells : 0,
    sum,
    loaded_cells: cells,
    area_cm2: cellCm2 === null ? null : cells * cellCm2,
    force_n: newtons === null ? null : sum * newtons,
  };
}

function emptyTally(): Tally {
  return { peak: 0, sum: 0, cells: 0, colMoment: 0, rowMoment: 0 };
}

function joined(a: Tally, b: Tally): Tally {
  return addTally(addTally(emptyTally(), a), b);
}

function addTally(total: Tally, part: Tally, share = 1): Tally {
  total.peak = Math.max(total.peak, part.peak);
  total.sum += share * part.sum;
  total.cells += share * part.cells;
  total.colMoment += share * part.colMoment;
  total.rowMoment += share * part.rowMoment;
  return total;
}
