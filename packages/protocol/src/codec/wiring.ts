import type { Grid } from "../messages.ts";
import type { MatProfile, WiringEntry } from "../profile/profile.ts";
import { ProfileError } from "../profile/profile-error.ts";

/** Marks a cell that has no sensor, and so no sample. */
export const HOLE = -1;

/** The samples as the mat sends them: `cols` in each of `rows` lines. */
export function sentGrid(profile: MatProfile): Grid {
  return profile.wiring?.sent ?? wiredGrid(profile);
}

export function sentCount(profile: MatProfile): number {
  const { cols, rows } = sentGrid(profile);
  return cols * rows;
}

/**
 * For each cell of the image, the index of its sample, or `HOLE`. Undefined if the mat sends the
 * image in order. Throws a `ProfileError` for a wiring that does not fit the grid.
 */
export function sampleOfEachCell(profile: MatProfile): Int32Array | undefined {
  const { transpose, flipCols, flipRows, serpentine } = profile.orientation;
  if (!(profile.wiring || transpose || flipCols || flipRows || serpentine)) return undefined;
  const { grid } = profile;
  const lineLength = wiredGrid(profile).cols;
  const cells = new Int32Array(grid.cols * grid.rows);
  for (const [i, sample] of wiredSamples(profile).entries()) {
    const line = Math.floor(i / lineLength);
    const along = mirror(i % lineLength, lineLength, serpentine && line % 2 === 1);
    const col = mirror(transpose ? line : along, grid.cols, flipCols);
    const row = mirror(transpose ? along : line, grid.rows, flipRows);
    cells[row * grid.cols + col] = sample;
  }
  return cells;
}

/** The image before the orientation turns it. */
function wiredGrid({ grid, orientation }: MatProfile): Grid {
  return orientation.transpose ? { cols: grid.rows, rows: grid.cols } : grid;
}

function wiredSamples(profile: MatProfile): number[] {
  const { wiring = {} } = profile;
  const wired = wiredGrid(profile);
  const sent = sentGrid(profile);
  if (wiring.cells) {
    if (wiring.rows || wiring.cols)
      throw new ProfileError("wiring", "takes cells, or rows and cols, not both");
    return expand("cells", wiring.cells, wired.cols * wired.rows, sent.cols * sent.rows);
  }
  const cols = expand("cols", wiring.cols ?? [`0-${sent.cols - 1}`], wired.cols, sent.cols);
  const rows = expand("rows", wiring.rows ?? [`0-${sent.rows - 1}`], wired.rows, sent.rows);
  return rows.flatMap((row) =>
    cols.map((col) => (row === HOLE || col === HOLE ? HOLE : row * sent.cols + col)),
  );
}

function expand(name: string, entries: readonly WiringEntry[], wanted: number, available: number): number[] {
  const numbers: number[] = [];
  for (const [i, entry] of entries.entries()) {
    const [from = HOLE, to = from, step = 1] = entry === null ? [] : `${entry}`.split(/[-/]/).map(Number);
    if (Math.max(from, to) >= available) {
      throw new ProfileError(
        `wiring.${name}[${i}]`,
        `must be below ${available}, the number of ${name} sent`,
      );
    }
    const direction = to < from ? -1 : 1;
    for (let n = from; direction * (to - n) >= 0; n += direction * step) numbers.push(n);
    if (numbers.length > wanted) break;
  }
  if (numbers.length === wanted) return numbers;
  const found = numbers.length > wanted ? "more" : numbers.length;
  throw new ProfileError(`wiring.${name}`, `must list the grid's ${wanted} ${name}, but lists ${found}`);
}

function mirror(index: number, length: number, mirrored: boolean): number {
  return mirrored ? length - 1 - index : index;
}
