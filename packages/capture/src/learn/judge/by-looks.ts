import type { Grid, ImageValues } from "@sattel/protocol";
import { describeColumn } from "../frames/columns.ts";
import { bestOrder } from "../guess/line-order.ts";
import { SensorDistances } from "../guess/sensor-distances.ts";
import { CAPTURE_LOADED, GIVE_LINES, type Objection } from "../learn-error.ts";
import { linesOf } from "../samples/reading.ts";
import { mean, median, pairs, range, sameNumbers, share, spread } from "../statistics.ts";

/** A sample of this many images is enough for the statistics, and bounds the time. */
const IMAGES_STUDIED = 64;
/** With fewer different images, a marker cannot be distinguished from a sensor. */
const MIN_IMAGES = 4;
/**
 * The mat is loaded if the `MIN_LOADED` share of its sensors is at least `MIN_LOAD` counts above the lowest
 * one.
 */
const MIN_LOAD = 12;
const MIN_LOADED = 0.05;
/**
 * The correlations that real bed images reach: in each direction, summed over both, and from one image to the
 * next.
 */
const MIN_AGREEMENT = { either: 0.2, both: 0.7, inTime: 0.7 };
/** Rows and columns must agree this much better as they are than with every second one reversed. */
const CLEARLY_STRAIGHT = 1.03;
/** A cell is a counter or a clock if it rose in this many images, and never fell except to wrap around. */
const MIN_RISES = 12;
/**
 * A cell is suspect if it varies this many times as much as its neighbours, or is constant and this many
 * times as high.
 */
const OUTLIER_FACTOR = 6;
/** The full scales of common converters, and how near the top an idle sensor is if load lowers its value. */
const FULL_SCALES = [0xff, 0x3ff, 0xfff, 0x1000, 0xffff];
const NEAR_TOP = 0.05;
/**
 * Most sensors are idle, so the median normally lies low in the range of values. A median above `sure` means that
 * load lowers the values. One above `likely` means so if the values also lie near a full scale or far from 0.
 */
const INVERTED_MEDIAN = { sure: 0.75, likely: 0.4 };
/** Only images with at least a third of the heaviest load are studied. */
const LIGHT_LOAD_DIVISOR = 3;
/** So many of the highest cells may be frame fields, and do not count as load. */
const MIN_TOP_CELLS = 3;
/** The load must reach so many rows and so many columns, and this share of each. A tenth of the heaviest counts as load. */
const MIN_REACH = { lines: 4, share: 0.25, load: 0.1 };
const UPPER_QUARTILE = 0.75;

/** Correlations from -1 to 1 among the sensors that are not at zero. */
export interface Agreement {
  readonly alongRows: number;
  readonly alongCols: number;
  readonly inTime: number;
}

/**
 * Returns an objection if the images do not look like pressure or may be scrambled, and otherwise their
 * correlations.
 */
export function examine(all: readonly ImageValues[], grid: Grid): Objection | Agreement {
  const changing = all.filter((image, i) => i === 0 || !sameNumbers(image, all[i - 1] as ImageValues));
  const ranges = spread(changing, 4 * IMAGES_STUDIED).map((image) => ({ image, load: loadOf(image) }));
  const heaviest = Math.max(0, ...ranges.map(({ load }) => load));
  if (heaviest < MIN_LOAD) return { why: "The mat seems to be unloaded, or nearly so", next: CAPTURE_LOADED };
  const images = spread(
    ranges.filter(({ load }) => load >= heaviest / LIGHT_LOAD_DIVISOR).map(({ image }) => image),
    IMAGES_STUDIED,
  );
  if (new Set(images.map(String)).size < MIN_IMAGES) {
    return {
      why: "The capture holds too few different images to tell sensors from other bytes",
      next: CAPTURE_LOADED,
    };
  }
  if (isOneSpot(images, grid, heaviest)) {
    return {
      why: "Only a small part of the mat was pressed, which leaves the wiring of the rest open",
      next: "capture again, and press all over the mat",
    };
  }
  const agreement = agreementOf(images, grid);
  const { alongRows, alongCols, inTime } = agreement;
  const { either, both } = MIN_AGREEMENT;
  if (
    Math.min(alongRows, alongCols) < either ||
    alongRows + alongCols < both ||
    inTime < MIN_AGREEMENT.inTime
  ) {
    const why = `The images do not look like pressure on a ${grid.cols} x ${grid.rows} grid: neighbours correlate by ${alongRows.toFixed(2)} along rows and ${alongCols.toFixed(2)} along columns, and images by ${inTime.toFixed(2)}`;
    return {
      why,
      next: `check \`grid\`; if it is right, the wiring or the encoding is unknown, so ${GIVE_LINES}`,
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
  return (sorted.at(-Math.max(MIN_TOP_CELLS, Math.ceil(MIN_LOADED * sorted.length))) ?? 0) - (sorted[0] ?? 0);
}

/** Zeros are left out, because even wrongly decoded bytes keep the outline of the load. */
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

function isOneSpot(images: readonly ImageValues[], { cols, rows }: Grid, heaviest: number): boolean {
  const floor = Math.min(...images.map((image) => image.toSorted()[0] ?? 0));
  const isLoaded = (cell: number): boolean =>
    images.some((image) => (image[cell] as number) - floor >= MIN_REACH.load * heaviest);
  return Object.values(linesOf(range(0, cols * rows), cols)).some((lines) => {
    const needed = Math.max(Math.min(MIN_REACH.lines, lines.length), MIN_REACH.share * lines.length);
    return lines.filter((line) => line.some(isLoaded)).length < needed;
  });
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

/** Looks for a cell that behaves like a counter, a clock, a checksum or a marker. */
function oddCell(
  run: readonly ImageValues[],
  loaded: readonly ImageValues[],
  { cols, rows }: Grid,
): Objection | undefined {
  const cells = range(0, cols * rows);
  const seriesOf = (images: readonly ImageValues[], cell: number): number[] =>
    images.map((image) => image[cell] as number);
  const levels = cells.map((cell) => median(seriesOf(loaded, cell)));
  // The upper quartile is used because, if a packet holds several images, a packet field shows up in only one
  // of them.
  const variation = cells.map((cell) => {
    const steps = pairs(seriesOf(loaded, cell)).map(([a, b]) => Math.abs(a - b));
    return steps.toSorted((a, b) => a - b)[Math.floor(UPPER_QUARTILE * steps.length)] ?? 0;
  });
  const [floor, ceiling] = [Math.min(...levels), Math.max(...levels)];
  const counts = cells.map((cell) =>
    [0, 8].some((shift) => {
      const { kind, moves } = describeColumn(seriesOf(run, cell).map((value) => (value >> shift) & 0xff));
      return (kind === "counter" || kind === "creeping") && moves >= MIN_RISES;
    }),
  );
  const isFrozen = (cell: number): boolean => loaded.every((image) => image[cell] === levels[cell]);
  for (const cell of cells) {
    const around = [-cols, cols, ...(cell % cols > 0 ? [-1] : []), ...((cell + 1) % cols > 0 ? [1] : [])]
      .map((step) => cell + step)
      .filter((other) => other >= 0 && other < cells.length);
    const height = (other: number): number => (levels[other] as number) - floor;
    const towers = (other: number): boolean => height(cell) > OUTLIER_FACTOR * Math.max(1, height(other));
    // A saturated sensor is constant too, and is not a marker.
    const movesOn = (other: number): boolean => (variation[other] as number) > 1 && levels[cell] !== ceiling;
    const isMarker =
      isFrozen(cell) &&
      height(cell) > OUTLIER_FACTOR / 2 &&
      (share(around, towers) >= 0.5 || share(around, movesOn) > 0.5);
    const looksLike = [
      counts[cell] && share(around, (other) => counts[other] as boolean) < 1 && "a counter or a clock",
      (variation[cell] as number) >
        OUTLIER_FACTOR * Math.max(OUTLIER_FACTOR, ...around.map((other) => variation[other] as number)) &&
        "a checksum or a clock",
      isMarker && "a marker",
    ].find(Boolean);
    if (looksLike)
      return {
        why: `The cell in row ${Math.floor(cell / cols)}, column ${cell % cols} behaves like ${looksLike}, not like a sensor`,
        next: `check \`grid\`, or ${GIVE_LINES}`,
      };
  }
  return undefined;
}

/** Refuses values that fall under load, because the images do not show the number to subtract them from. */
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
  const inverted =
    place > INVERTED_MEDIAN.sure ||
    (place > INVERTED_MEDIAN.likely && (hangsFromTop || least > most - least));
  return inverted
    ? {
        why: "Load seems to lower the values, and nothing shows from what they must be subtracted",
        next: GIVE_LINES,
      }
    : undefined;
}

function disorder(images: readonly ImageValues[], grid: Grid): Objection | undefined {
  const distances = new SensorDistances(images);
  const next = `capture again while a hand sweeps slowly across and along the whole mat; or ${GIVE_LINES}`;
  const { rows, cols } = linesOf(range(0, grid.cols * grid.rows), grid.cols);
  for (const [name, lines] of [
    ["row", rows],
    ["column", cols],
  ] as const) {
    const apart = (turn: (line: readonly number[]) => readonly number[]): number =>
      mean(pairs(lines).map(([a, b]) => distances.between(a, turn(b))));
    if (apart((line) => line.toReversed()) < CLEARLY_STRAIGHT * apart((line) => line)) {
      return {
        why: `The load is too symmetric to show whether every second ${name} is sent backwards`,
        next,
      };
    }
    const { isAsGiven, isClear } = bestOrder(lines, distances);
    if (!isAsGiven || !isClear)
      return { why: `The ${name}s may be wired out of order: neighbouring ones do not move together`, next };
  }
  return undefined;
}
