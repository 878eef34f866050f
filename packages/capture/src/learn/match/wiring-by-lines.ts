import type { Grid } from "@sattel/protocol";
import { linesOf, ORIENTATIONS, orderOf } from "../samples/reading.ts";
import { cheapest, range } from "../statistics.ts";

/**
 * This many evenly spaced rows or columns form a pattern. It may be continued over at most `MAX_CONTINUED` of
 * them.
 */
const PATTERN_LENGTH = 3;
const MAX_CONTINUED = 0.25;
/**
 * If even the best-known cell has more candidate samples than this, the images are too featureless to solve.
 */
const MAX_PIVOTS = 8;

/** For each cell, the samples of one layout that could carry it. */
export interface Candidates {
  readonly count: number;
  allows(cell: number, sample: number): boolean;
  samplesOf(cell: number): readonly number[];
  isPressed(cell: number): boolean;
  /** Whether nothing in the frame, within the layout or outside it, can be this cell. */
  isHole(cell: number): boolean;
}

interface Lines {
  readonly rows: number[];
  readonly cols: number[];
}

export interface LineSolution {
  readonly order: readonly number[];
  /** The lines whose wiring stays open, and those whose wiring was taken from their neighbours'. */
  readonly undecided: Lines;
  readonly continued: Lines;
}

/** For each row, or each column, the candidates for what it adds to the index of a cell's sample. */
type Terms = number[][];

/**
 * Finds a term for each row and each column, such that a cell's sample index is the sum of its two terms.
 * Every second line may run backwards.
 */
export function solveByLines(candidates: Candidates, grid: Grid): LineSolution | undefined {
  for (const orientation of ORIENTATIONS.filter(
    (o) => !o.flipCols && !o.flipRows && (o.serpentine || !o.transpose),
  )) {
    // Finds the cell at each row and column once the reversed lines are turned round.
    const [turned, straight] = [orientation, { ...orientation, serpentine: false }].map((o) =>
      orderOf(grid, o),
    ) as [number[], number[]];
    const cellOfPlace = new Map(turned.map((place, cell) => [place, cell]));
    const cells = straight.map((place) => cellOfPlace.get(place) as number);
    const solution = solve(candidates, grid, cells);
    if (solution) return solution;
  }
  return undefined;
}

function solve(candidates: Candidates, grid: Grid, cells: readonly number[]): LineSolution | undefined {
  const cellAt = (row: number, col: number): number => cells[row * grid.cols + col] as number;
  const pivot = cheapest(
    range(0, cells.length),
    (i) => candidates.samplesOf(cells[i] as number).length,
  ) as number;
  const [row, col] = [Math.floor(pivot / grid.cols), pivot % grid.cols];
  const pivots = candidates.samplesOf(cellAt(row, col));
  if (pivots.length > MAX_PIVOTS) return undefined;
  const solutions = pivots.flatMap((sample) => {
    const rows = range(0, grid.rows).map((r) =>
      r === row ? [sample] : [...candidates.samplesOf(cellAt(r, col))],
    );
    const cols = range(0, grid.cols).map((c) =>
      c === col ? [0] : candidates.samplesOf(cellAt(row, c)).map((other) => other - sample),
    );
    const narrow = (): boolean =>
      narrowed(rows, cols, (r, c, other) => candidates.allows(cellAt(r, c), other));
    if (!narrow()) return [];
    const guessed = { rows: continuePattern(rows), cols: continuePattern(cols) };
    if (!narrow()) return [];
    // A zero among the fields can look like an idle line. So an idle line is not decided just because only
    // one place is left for it.
    const isIdle = (some: readonly number[]): boolean => !some.some(candidates.isPressed);
    const lines = linesOf(cells, grid.cols);
    const undecided: Lines = { rows: [], cols: [] };
    const continued: Lines = { rows: [], cols: [] };
    for (const [axis, terms] of [
      ["rows", rows],
      ["cols", cols],
    ] as const) {
      for (const [line, own] of terms.entries()) {
        const isGuess = guessed[axis].includes(line) || isIdle(lines[axis][line] ?? []);
        if (own.length > 1 || (isGuess && !patternsAt(terms, line).includes(own[0] as number)))
          undecided[axis].push(line);
        else if (isGuess) continued[axis].push(line);
      }
    }
    const order: number[] = [];
    for (const [i, cell] of cells.entries())
      order[cell] = (rows[Math.floor(i / grid.cols)]?.[0] ?? 0) + (cols[i % grid.cols]?.[0] ?? 0);
    return [
      {
        order: order.map((sample) => Math.max(0, Math.min(candidates.count - 1, sample))),
        undecided,
        continued,
      },
    ];
  });
  const [first] = solutions;
  return first && solutions.length > 1 ? { ...first, undecided: { rows: [row], cols: [col] } } : first;
}

/**
 * Constraint propagation: removes the terms that a decided row or column rules out, until nothing changes.
 * Returns false if a line has no term left.
 */
function narrowed(
  rows: Terms,
  cols: Terms,
  allows: (row: number, col: number, sample: number) => boolean,
): boolean {
  for (let changed = true; changed; ) {
    changed = false;
    const settled = (terms: Terms): [number, number][] =>
      terms.flatMap((own, line) => (own.length === 1 ? [[line, own[0] as number]] : []));
    const taken = new Set(settled(rows).flatMap(([, a]) => settled(cols).map(([, b]) => a + b)));
    if (taken.size < settled(rows).length * settled(cols).length) return false;
    for (const terms of [rows, cols]) {
      const others = settled(terms === rows ? cols : rows);
      for (const [line, own] of terms.entries()) {
        const fits = (term: number): boolean =>
          others.every(
            ([other, added]) =>
              (own.length === 1 || !taken.has(term + added)) &&
              (terms === rows ? allows(line, other, term + added) : allows(other, line, term + added)),
          );
        const left = own.filter(fits);
        if (left.length === 0) return false;
        changed ||= left.length < own.length;
        terms[line] = left;
      }
    }
  }
  return true;
}

/**
 * Decides open lines by continuing the even spacing of their neighbours. Returns the lines for which this was
 * tried.
 */
function continuePattern(terms: Terms): number[] {
  const open = range(0, terms.length).filter((line) => terms[line]?.length !== 1);
  if (open.length > MAX_CONTINUED * terms.length) return [];
  for (const line of [...open, ...open.toReversed()]) {
    const isFree = (term: number): boolean => terms.every((own) => own.length > 1 || own[0] !== term);
    const guesses = new Set(
      patternsAt(terms, line).filter((term) => terms[line]?.includes(term) && isFree(term)),
    );
    if (guesses.size === 1) terms[line] = [...guesses];
  }
  return open;
}

/** The terms that a line would have if it continued the even spacing of the decided lines on either side. */
function patternsAt(terms: Terms, line: number): number[] {
  return [-1, 1].flatMap((direction) => {
    const run = range(1, PATTERN_LENGTH + 1).map((distance) => terms[line + direction * distance] ?? []);
    const [nearest = 0, second = 0] = run.flat();
    const step = nearest - second;
    return run.every((own, i) => own.length === 1 && own[0] === nearest - i * step) ? [nearest + step] : [];
  });
}
