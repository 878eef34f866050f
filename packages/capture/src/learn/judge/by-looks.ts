import type { Grid, ImageValues } from "@sattel/protocol";
import { describeColumn } from "../frames/columns.ts";
import { Likeness } from "../guess/likeness.ts";
import { bestOrder } from "../guess/line-order.ts";
import { CAPTURE_LOADED, GIVE_LINES, type Objection } from "../learn-error.ts";
import { linesOf } from "../samples/reading.ts";
import { mean, median, pairs, range, sameNumbers, share, spread } from "../statistics.ts";

const IMAGES_STUDIED = 64;
/** With fewer different images, a marker cannot be told from a sensor. */
const LEAST_IMAGES = 4;
/** The least difference between the most and least loaded sensors that is more than noise, and the least share loaded. */
const LEAST_LOAD = 12;
const LEAST_LOADED = 0.05;
/** Correlations that real bed images reach in each direction and in both together, and from image to image. */
const LEAST_AGREEMENT = { either: 0.2, both: 0.7, inTime: 0.7 };
/** Lines read straight must agree this much better than with every second one reversed. */
const CLEARLY_STRAIGHT = 1.03;
/** A counter or a clock has risen in so many images, and has never fallen but to wrap. */
const LEAST_RISES = 12;
/** A cell is odd if it moves this many times as much as any around it, or stands still this many times as high. */
const ODD = 6;
/** The full scales of common converters, and how near the top an idle sensor lies if load lowers its value. */
const FULL_SCALES = [0xff, 0x3ff, 0xfff, 0x1000, 0xffff];
const NEAR_TOP = 0.05;

/** Correlations from -1 to 1 among the sensors that are not at zero. */
export interface Agreement {
  readonly alongRows: number;
  readonly alongCols: number;
  readonly inTime: number;
}

/** Why these images are no pressure images, or may be scrambled ones. Otherwise how well neighbours agree. */
export function examine(all: readonly ImageValues[], grid: Grid): Objection | Agreement {
  const changing = all.filter((image, i) => i === 0 || !sameNumbers(image, all[i - 1] as ImageValues));
  const ranges = spread(changing, 4 * IMAGES_STUDIED).map((image) => ({ image, load: loadOf(image) }));
  const heaviest = Math.max(0, ...ranges.map(({ load }) => load));
  if (heaviest < LEAST_LOAD)
    return { why: "The mat seems to be unloaded, or nearly so", next: CAPTURE_LOADED };
  const images = spread(
    ranges.filter(({ load }) => load >= heaviest / 3).map(({ image }) => image),
    IMAGES_STUDIED,
  );
  if (new Set(images.map(String)).size < LEAST_IMAGES) {
    return {
      why: "The capture holds too few different images to tell sensors from other bytes",
      next: CAPTURE_LOADED,
    };
  }
  const agreement = agreementOf(images, grid);
  const { alongRows, alongCols, inTime } = agreement;
  const { either, both } = LEAST_AGREEMENT;
  if (
    Math.min(alongRows, alongCols) < either ||
    alongRows + alongCols < both ||
    inTime < LEAST_AGREEMENT.inTime
  ) {
    const why = `The images do not look like pressure on a ${grid.cols} x ${grid.rows} grid: neighbours correlate by ${alongRows.toFixed(2)} along rows and ${alongCols.toFixed(2)} along columns, and images by ${inTime.toFixed(2)}`;
    return {
      why,
      next: `check the grid; if it is right, the wiring or the encoding is unknown, so ${GIVE_LINES}`,
    };
  }
  return (
    oddCell(changing.slice(0, 4 * IMAGES_STUDIED), images, grid) ??
    inversion(images) ??
    disorder(images, grid) ??
    agreement
  );
}

/** How far the most loaded sensors rise above the least. A few high cells may be fields. */
function loadOf(image: ImageValues): number {
  const sorted = image.toSorted();
  return (sorted.at(-Math.max(3, Math.ceil(LEAST_LOADED * sorted.length))) ?? 0) - (sorted[0] ?? 0);
}

/** Bytes read in a wrong way keep the outline of the load, which is why zeros do not count. */
function agreementOf(images: readonly ImageValues[], { cols, rows }: Grid): Agreement {
  const cells = range(0, cols * rows);
  const between = (a: ImageValues, b: ImageValues, among: readonly number[], step: number): number =>
    correlation(
      among
        .map((cell) => [a[cell] as number, b[cell + step] as number] as const)
        .filter(([x, y]) => x > 0 && y > 0)
        .map(([x, y]) => [Math.sqrt(x), Math.sqrt(y)]),
    );
  const notLastCol = cells.filter((cell) => (cell + 1) % cols !== 0);
  const some = spread(images, IMAGES_STUDIED / 4);
  return {
    alongRows: median(some.map((image) => between(image, image, notLastCol, 1))),
    alongCols: median(some.map((image) => between(image, image, cells.slice(0, -cols), cols))),
    inTime: median(spread(pairs(images), IMAGES_STUDIED / 4).map(([a, b]) => between(a, b, cells, 0))),
  };
}

function correlation(points: readonly (readonly number[])[]): number {
  const [xs = [], ys = []] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis] as number);
    const middle = mean(values);
    return values.map((value) => value - middle);
  });
  const product = (a: readonly number[], b: readonly number[]): number =>
    mean(a.map((value, i) => value * (b[i] as number)));
  return product(xs, ys) / Math.sqrt(product(xs, xs) * product(ys, ys)) || 0;
}

/** A cell that behaves like a counter, a clock, a checksum or a marker. */
function oddCell(
  run: readonly ImageValues[],
  loaded: readonly ImageValues[],
  { cols, rows }: Grid,
): Objection | undefined {
  const cells = range(0, cols * rows);
  const courseOf = (images: readonly ImageValues[], cell: number): number[] =>
    images.map((image) => image[cell] as number);
  const levels = cells.map((cell) => median(courseOf(loaded, cell)));
  // The upper quartile, since a field of the packet lies in only one of the images that the packet holds.
  const unrest = cells.map((cell) => {
    const steps = pairs(courseOf(loaded, cell)).map(([a, b]) => Math.abs(a - b));
    return steps.toSorted((a, b) => a - b)[Math.floor(0.75 * steps.length)] ?? 0;
  });
  const [floor, ceiling] = [Math.min(...levels), Math.max(...levels)];
  const counts = cells.map((cell) =>
    [0, 8].some((shift) => {
      const { kind, moves } = describeColumn(courseOf(run, cell).map((value) => (value >> shift) & 0xff));
      return (kind === "counter" || kind === "creeping") && moves >= LEAST_RISES;
    }),
  );
  const isFrozen = (cell: number): boolean => loaded.every((image) => image[cell] === levels[cell]);
  for (const cell of cells) {
    const around = [-cols, cols, ...(cell % cols > 0 ? [-1] : []), ...((cell + 1) % cols > 0 ? [1] : [])]
      .map((step) => cell + step)
      .filter((other) => other >= 0 && other < cells.length);
    const height = (other: number): number => (levels[other] as number) - floor;
    const towers = (other: number): boolean => height(cell) > ODD * Math.max(1, height(other));
    // A sensor at its limit stands still too.
    const movesOn = (other: number): boolean => (unrest[other] as number) > 1 && levels[cell] !== ceiling;
    const isMarker =
      isFrozen(cell) &&
      height(cell) > ODD / 2 &&
      (share(around, towers) >= 0.5 || share(around, movesOn) > 0.5);
    const likeness = [
      counts[cell] && share(around, (other) => counts[other] as boolean) < 1 && "a counter or a clock",
      (unrest[cell] as number) > ODD * Math.max(ODD, ...around.map((other) => unrest[other] as number)) &&
        "a checksum or a clock",
      isMarker && "a marker",
    ].find(Boolean);
    if (likeness)
      return {
        why: `The cell in row ${Math.floor(cell / cols)}, column ${cell % cols} behaves like ${likeness}, not like a sensor`,
        next: `check the grid, or ${GIVE_LINES}`,
      };
  }
  return undefined;
}

/** If load lowers the value, nothing in the images says from what it is taken. */
function inversion(images: readonly ImageValues[]): Objection | undefined {
  const values = spread(images, 4)
    .flatMap((image) => [...image])
    .sort((a, b) => a - b);
  const [least = 0, most = 0] = [values[0], values.at(-1)];
  const place = (median(values) - least) / (most - least);
  const hangsFromTop =
    least > 0 &&
    FULL_SCALES.some(
      (scale) =>
        most <= scale &&
        scale - most < Math.max(NEAR_TOP * scale, (most - least) / 4) &&
        scale - most < least,
    );
  const inverted = place > 0.75 || (place > 0.4 && (hangsFromTop || least > most - least));
  return inverted
    ? {
        why: "Load seems to lower the values, and nothing shows from what they must be subtracted",
        next: GIVE_LINES,
      }
    : undefined;
}

function disorder(images: readonly ImageValues[], grid: Grid): Objection | undefined {
  const likeness = new Likeness(images);
  const next = `capture again while a hand sweeps slowly across and along the whole mat; or ${GIVE_LINES}`;
  const { rows, cols } = linesOf(range(0, grid.cols * grid.rows), grid.cols);
  for (const [name, lines] of [
    ["row", rows],
    ["column", cols],
  ] as const) {
    const apart = (turn: (line: readonly number[]) => readonly number[]): number =>
      mean(pairs(lines).map(([a, b]) => likeness.between(a, turn(b))));
    if (apart((line) => line.toReversed()) < CLEARLY_STRAIGHT * apart((line) => line)) {
      return {
        why: `The load is too symmetric to show whether every second ${name} is sent backwards`,
        next,
      };
    }
    const { isAsGiven, isClear } = bestOrder(lines, likeness);
    if (!isAsGiven || !isClear)
      return { why: `The ${name}s may be wired out of order: neighbouring ones do not move together`, next };
  }
  return undefined;
}
