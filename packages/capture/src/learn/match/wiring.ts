import type { Grid, Orientation } from "@sattel/protocol";
import type { Objection } from "../learn-error.ts";
import { bytesOf, type Layout, samplePlaces } from "../samples/lane.ts";
import { asRanges, HOLE, ORIENTATIONS, orderOf, sampleOf } from "../samples/reading.ts";
import { range, sameNumbers, sum } from "../statistics.ts";
import type { Alignment } from "./alignment.ts";
import { type Candidates, solveByLines } from "./wiring-by-lines.ts";

/**
 * Cells that were never pressed are assumed to be in order only if at least this share of all cells was
 * pressed.
 */
const MIN_PRESSED = 0.1;
/** A frame with at most this many bytes besides the pressed cells has no room for further cells. */
const MAX_FIELD_BYTES = 16;
/** The most rows, columns or cells that a message lists. */
const MAX_LISTED = 12;

/** The sample that carries each cell, as far as the alignment decides it. */
export interface Solution {
  readonly layout: Layout;
  readonly grid: Grid;
  readonly order: readonly number[];
  readonly open: readonly Objection[];
  readonly guesses: readonly string[];
}

/** Gives the solutions of one kind for a layout and a grid. */
export type Solver = (candidates: Candidates, grid: Grid) => Omit<Solution, "layout" | "grid">[];

export function candidatesOf({ lane, groups }: Alignment, layout: Layout): Candidates {
  const places = samplePlaces(lane, layout);
  const sampleAt = new Map(places.map((place, sample) => [place, sample]));
  const samples = groups.map((group) => group.places.flatMap((place) => sampleAt.get(place) ?? []));
  // Spare room in the frame may hold a cell that reads as 0 only under another type.
  const pressed = sum(groups.map(({ cells, pressed }) => (pressed ? cells.length : 0)));
  const isFilled = lane.cut.size - bytesOf(lane, pressed) <= MAX_FIELD_BYTES;
  const groupOfCell: number[] = [];
  const groupOfSample = new Int32Array(places.length).fill(-1);
  for (const [i, { cells }] of groups.entries()) {
    for (const cell of cells) groupOfCell[cell] = i;
    for (const sample of samples[i] ?? []) groupOfSample[sample] = i;
  }
  return {
    count: places.length,
    allows: (cell, sample) => groupOfSample[sample] === groupOfCell[cell],
    samplesOf: (cell) => samples[groupOfCell[cell] as number] ?? [],
    isPressed: (cell) => groups[groupOfCell[cell] as number]?.pressed ?? false,
    isHole: (cell) => groups[groupOfCell[cell] as number]?.places.length === 0 && isFilled,
  };
}

/** Solves a mat that sends its cells in order, in any orientation. */
export const inOrder: Solver = (candidates, grid) => {
  if (candidates.count !== grid.cols * grid.rows) return [];
  const pressed = range(0, candidates.count).filter(candidates.isPressed);
  const fits =
    (orientation: Orientation) =>
    (cell: number): boolean =>
      candidates.allows(cell, sampleOf(cell, grid, orientation));
  const orders = ORIENTATIONS.filter(
    (orientation) => pressed.every(fits(orientation)) && range(0, candidates.count).every(fits(orientation)),
  ).map((orientation) => orderOf(grid, orientation));
  if (orders.length === 0) return [];
  const [rows, cols] = [
    pressed.map((cell) => Math.floor(cell / grid.cols)),
    pressed.map((cell) => cell % grid.cols),
  ];
  const unpressed = linesNamed(
    range(0, grid.rows).filter((row) => !rows.includes(row)),
    range(0, grid.cols).filter((col) => !cols.includes(col)),
  );
  // A mat's two halves often have a connector each, and one may be wired backwards.
  const crossesMiddle = (lines: readonly number[], count: number): boolean =>
    count < 4 ||
    [lines.filter((line) => line < count / 2), lines.filter((line) => line >= count / 2)].every(
      (half) => new Set(half).size >= 2,
    );
  const enough =
    pressed.length >= MIN_PRESSED * candidates.count &&
    crossesMiddle(rows, grid.rows) &&
    crossesMiddle(cols, grid.cols);
  const open = {
    why: `Only ${pressed.length} of the ${candidates.count} cells were ever pressed, which leaves the wiring of the others open`,
    next: `capture again, and press ${unpressed || "the whole mat"} too`,
  };
  const guesses = unpressed
    ? [
        `Nothing pressed ${unpressed}, so it is a guess that they are wired in order like the rest. Press them to prove it.`,
      ]
    : [];
  return orders
    .filter((order, i) => !orders.slice(0, i).some((other) => sameNumbers(order, other)))
    .map((order) => ({ order, open: enough ? [] : [open], guesses }));
};

/**
 * Solves a mat whose rows and columns are each wired in an order of their own, or are a subset of those sent.
 */
export const byLines: Solver = (candidates, grid) => {
  const found = solveByLines(candidates, grid);
  if (!found) return [];
  const { order, undecided, continued } = found;
  const [open, guessed] = [undecided, continued].map(({ rows, cols }) => linesNamed(rows, cols));
  return [
    {
      order,
      open: open
        ? [
            {
              why: `The mat is wired out of order, and the data does not decide the wiring of ${open}`,
              next: "capture again, and press those too, one after another",
            },
          ]
        : [],
      guesses: guessed
        ? [
            `The wiring of ${guessed} is a guess: it continues that of their neighbours. Press them to prove it.`,
          ]
        : [],
    },
  ];
};

/** Solves a mat whose cells are wired in an arbitrary order. */
export const byTable: Solver = (candidates, { cols, rows }) => {
  const cells = range(0, cols * rows);
  const taken = new Map<readonly number[], number>();
  const order = cells.map((cell) => {
    const samples = candidates.samplesOf(cell);
    const rank = taken.get(samples) ?? 0;
    taken.set(samples, rank + 1);
    return samples[rank] ?? HOLE;
  });
  if (cells.some((cell) => order[cell] === HOLE && candidates.isPressed(cell))) return [];
  const undecided = cells.filter((cell) => {
    const choices = candidates.samplesOf(cell).length;
    // An idle cell may be any idle sample, a zero among the fields, or a hole.
    return choices > 1 || !(candidates.isPressed(cell) || candidates.isHole(cell));
  });
  const named = undecided
    .slice(0, MAX_LISTED)
    .map((cell) => `${Math.floor(cell / cols)}/${cell % cols}`)
    .join(", ");
  const open = {
    why: `The cells are wired in no order, and ${undecided.length} of them were never pressed or always had the same value as another (row/column ${named}${undecided.length > MAX_LISTED ? ", …" : ""})`,
    next: "capture again, and run a finger slowly over all of them",
  };
  return [{ order, open: undecided.length > 0 ? [open] : [], guesses: [] }];
};

function linesNamed(rows: readonly number[], cols: readonly number[]): string {
  const named = (name: string, lines: readonly number[]): string[] => {
    const entries = asRanges(lines).flatMap((entry) => {
      const [from = 0, to = from, step = 1] = `${entry}`.split(/[-/]/).map(Number);
      return step > 1
        ? range(0, (to - from) / step + 1).map((i) => `${from + i * step}`)
        : [to > from ? `${from} to ${to}` : `${from}`];
    });
    const listed = entries.slice(0, MAX_LISTED).join(", ") + (entries.length > MAX_LISTED ? ", …" : "");
    return lines.length > 0 ? [`${name}${lines.length > 1 ? "s" : ""} ${listed}`] : [];
  };
  return [...named("row", rows), ...named("column", cols)].join(" and ");
}
