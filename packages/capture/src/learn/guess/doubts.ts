import type { Grid } from "@sattel/protocol";
import type { Cut } from "../frames/cut.ts";
import { GIVE_LINES, type Objection, SIGNED_SAMPLES } from "../learn-error.ts";
import { byteRange, bytesOf, type Lane } from "../samples/lane.ts";
import { linesOf } from "../samples/reading.ts";
import { mean, median, range, sameNumbers, share } from "../statistics.ts";
import type { Placement } from "./placements.ts";
import type { SensorDistances } from "./sensor-distances.ts";

/** A cell that never changes is a hole if so many of its four neighbours do. A dead line has only two. */
const MIN_LIVE_NEIGHBOURS = 3;
/** The share of a mat's cells that may be holes, since real mats have a few dead ones. */
const MAX_HOLES = 0.02;
/**
 * Signed samples are taken to have their zero at no load only if none is further below 0 than this share of
 * the peak.
 */
const MAX_NEGATIVE = 0.1;

/** A placement whose samples have been arranged into rows and columns. */
export interface Folded extends Placement {
  readonly grid: Grid;
  readonly order: readonly number[];
  /** Whether the load shows if the mat sends rows or columns. */
  readonly isFoldClear: boolean;
  readonly images: readonly (readonly number[])[];
  readonly distances: SensorDistances;
  /** The cost in bits per transmitted byte, so that different cuts can be compared. */
  readonly rate: number;
}

/** The choices that the data leaves open in this reading. `near` are the readings that are almost as good. */
export function doubtsAbout(best: Folded, near: readonly Folded[]): Objection[] {
  return [
    near.some((other) => differ(best, other)) && {
      why: "The samples could as well start elsewhere in the frame, or have the other byte order",
      next: `capture again, and press hard on all four corners; or ${GIVE_LINES}`,
    },
    !best.isFoldClear && {
      why: "The images look about as smooth whether the mat sends them row by row or column by column",
      next: `capture again while a hand sweeps slowly across and along the whole mat; or ${GIVE_LINES}`,
    },
    dropsUnexplainedBytes(best.lane.cut) && {
      why: "Bytes at the edge of each packet would have to be skipped, and nothing shows that they are not samples",
      next: GIVE_LINES,
    },
    takesFieldForSample(best) && {
      why: "A byte at the edge of each packet never changes, so it may be a field and not part of a sample",
      next: GIVE_LINES,
    },
    hasScatteredHoles(best) && {
      why: "Many cells within the load never change, as if the mat sent longer lines than the grid has",
      next: `check \`grid\`, or ${GIVE_LINES}`,
    },
    mayBeShifted(best) && {
      why: "An edge of the image never changes, and the frame has room for the image to lie elsewhere",
      next: `capture again, and press hard on all four corners; or ${GIVE_LINES}`,
    },
    isLargelyNegative(best) && SIGNED_SAMPLES,
  ].filter((doubt) => doubt !== false);
}

/** Whether two readings would give different images, now or under another load. */
export function differ(a: Folded, b: Folded): boolean {
  const unsigned = ({ type }: Lane): string => type.replace(/^i/, "u");
  if (unsigned(a.lane) !== unsigned(b.lane) || a.grid.cols !== b.grid.cols) return true;
  if (a.lane.cut === b.lane.cut) return JSON.stringify(a.layout) !== JSON.stringify(b.layout);
  return !a.images.some((image) => b.images.some((other) => sameNumbers(image, other)));
}

/**
 * A mat may send a larger matrix than it has sensors. An edge that never changes may then be unused, and the
 * real edge may lie in bytes that are not read.
 */
function mayBeShifted({ lane, grid, order, images }: Folded): boolean {
  const unread = lane.cut.size - bytesOf(lane, order.length);
  const { rows, cols } = linesOf(order, grid.cols);
  const isDead = (line: readonly number[]): boolean =>
    line.every((sample) => images.every((image) => image[sample] === images[0]?.[sample]));
  return [rows[0], rows.at(-1), cols[0], cols.at(-1)].some(
    (edge = []) => unread >= bytesOf(lane, 2 * edge.length) && isDead(edge),
  );
}

/** The unused end of each line of a larger matrix runs through the image as a diagonal, if the lines are cut too short. */
function hasScatteredHoles({ lane, grid: { cols }, order, images }: Folded): boolean {
  if (lane.cut.size - bytesOf(lane, order.length) < bytesOf(lane, Math.min(cols, order.length / cols)))
    return false;
  const varies = order.map((sample) => images.some((image) => image[sample] !== images[0]?.[sample]));
  const isHole = (cell: number): boolean =>
    !varies[cell] && [-1, 1, -cols, cols].filter((step) => varies[cell + step]).length >= MIN_LIVE_NEIGHBOURS;
  return share(range(0, order.length), isHole) > MAX_HOLES;
}

/** Skipping samples at a packet's edge shifts the lines after them, which a small image may not show. */
function dropsUnexplainedBytes({ by, payloads }: Cut): boolean {
  const { prefix, suffix, edges, checksum } = payloads.envelope;
  if (by === "readings" || by === "text" || checksum) return false;
  return [range(0, prefix), range(-suffix, 0)].some(
    (end) => end.length > 0 && !end.some((at) => edges.isLikelyField(at)),
  );
}

/**
 * A byte beside the packet's fields that never changes is probably one of them, such as the top of an index.
 * That is all but certain if it would be a frame field in one packet and part of a sample in another.
 */
function takesFieldForSample({ lane, layout }: Folded): boolean {
  const { by, payloads, size } = lane.cut;
  const { prefix, suffix, edges } = payloads.envelope;
  if (by === "marker") return false;
  const bodies = layout.map((span) => byteRange(lane, span));
  const isSample = (at: number): boolean => bodies.some(([from, to]) => at >= from && at < to);
  const starts = range(0, Math.ceil(size / payloads.full)).map((packet) => packet * payloads.full);
  const ends = starts.map((start) => Math.min(size, start + payloads.full) - 1);
  const isMixed = (column: number, places: readonly number[]): boolean =>
    edges.column(column).kind === "constant" && new Set(places.map(isSample)).size > 1;
  return (prefix > 0 && isMixed(prefix, starts)) || (suffix > 0 && isMixed(-suffix - 1, ends));
}

/** Samples that are all in the upper half of their range may be signed too, unless load lowers them. */
function isLargelyNegative({ images, lane }: Folded): boolean {
  const samples = images.flat();
  const [range, middle] = [0x100 ** lane.step, median(samples)];
  if (/^u(8|16)/.test(lane.type) && samples.every((sample) => sample >= range / 2) && middle < mean(samples))
    return true;
  const peak = samples.reduce((most, sample) => Math.max(most, sample), 0);
  return samples.some((sample) => sample < -MAX_NEGATIVE * peak);
}
