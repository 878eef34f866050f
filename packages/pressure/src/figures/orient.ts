import type { MatGeometry, Values } from "../types.ts";
import { checkImage } from "./mat.ts";

export interface Orientation {
  /** Degrees clockwise, seen with the first row at the top. */
  readonly turn?: 0 | 90 | 180 | 270 | undefined;
  /** Swaps left and right, after the turn. */
  readonly flip?: boolean | undefined;
}

export interface Oriented {
  readonly mat: MatGeometry;
  /** Turns one image of the original mat into an image of `mat`. */
  image(values: Values): Values;
}

/** Turns and flips a mat, with its pitches and offsets, and its images. */
export function orient(mat: MatGeometry, { turn = 0, flip = false }: Orientation): Oriented {
  if (![0, 90, 180, 270].includes(turn)) throw new RangeError(`\`turn\` must be 90, 180 or 270, not ${turn}`);
  if (turn === 0 && !flip) return { mat, image: (values) => values };
  const turned = turn === 90 || turn === 270 ? sideways(mat) : mat;
  const last = mat.cols * mat.rows - 1;
  const sources = Uint32Array.from({ length: last + 1 }, (_, cell) => {
    const row = Math.floor(cell / turned.cols);
    const col = flip ? turned.cols - 1 - (cell % turned.cols) : cell % turned.cols;
    const source = turned === mat ? row * mat.cols + col : (mat.rows - 1 - col) * mat.cols + row;
    // A half turn reverses the order of the cells.
    return turn >= 180 ? last - source : source;
  });
  function image(values: Values): Values {
    checkImage(values, mat);
    const result = new Float64Array(sources.length);
    for (let cell = 0; cell <= last; cell++) result[cell] = values[sources[cell] ?? 0] ?? 0;
    return result;
  }
  return { mat: mat.offsets ? { ...turned, offsets: image(mat.offsets) } : turned, image };
}

function sideways(mat: MatGeometry): MatGeometry {
  const { cols, rows, pitchMm, rowPitchMm } = mat;
  const pitches = pitchMm && rowPitchMm ? { pitchMm: rowPitchMm, rowPitchMm: pitchMm } : {};
  return { ...mat, cols: rows, rows: cols, ...pitches };
}
