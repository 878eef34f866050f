import type { Values } from "@sattel/pressure";

const SLICE_MS = 250;
/** How long the load must be steady. This is one whole crank turn at 40 rpm. */
const STEADY_MS = 1500;
const MAX_SLICES = 12;
/** A slice counts as steady if its load differs from the newest slice's by at most this fraction. */
const MAX_LOAD_DEVIATION = 0.25;
/** A rider loads at least this many cells, so a few faulty cells are not mistaken for one. */
const MIN_CELLS = 6;
/** This is more than the noise in the lowest bits of an analogue-to-digital converter. */
const MIN_COUNTS = 3;
/** The rider has got up when the load falls below this fraction of the last steady load. */
const MIN_SEATED_LOAD_SHARE = 0.15;

interface Slice {
  readonly start: number;
  readonly sums: Float64Array;
  images: number;
}

/**
 * Detects whether somebody is sitting, and keeps the last few seconds of images as the means of short time
 * slices. Counts from an uncalibrated mat have no absolute meaning, so loads are only compared with each
 * other.
 */
export class Seat {
  #open: Slice | undefined;
  #slices: { readonly image: Float64Array; readonly load: number; readonly span: number }[] = [];
  #isTaken: boolean | undefined;
  /** The last steady load, whether it came from a rider or from an object on the mat. */
  #steadyLoad = 0;

  get isTaken(): boolean {
    return this.#isTaken ?? false;
  }

  add(values: Values, now: number): void {
    // Decide from the very first image, so that a rider who is already seated does not count as sitting down.
    this.#isTaken ??= looksLikeBody(Float64Array.from(values));
    if (this.#open && now - this.#open.start >= SLICE_MS) this.#close(this.#open, now);
    this.#open ??= { start: now, sums: new Float64Array(values.length), images: 0 };
    const { sums } = this.#open;
    for (let cell = 0; cell < sums.length; cell++) sums[cell] = (sums[cell] ?? 0) + (values[cell] ?? 0);
    this.#open.images++;
  }

  forgetImages(): void {
    this.#slices = [];
    this.#open = undefined;
  }

  /** The mean image since the load became steady, or undefined if it has not been steady for long enough. */
  steadyImage(): Float64Array | undefined {
    const slices = this.#slices;
    if (!this.#isSteady()) return undefined;
    return slices[0]?.image.map(
      (_, cell) => slices.reduce((sum, { image }) => sum + (image[cell] ?? 0), 0) / slices.length,
    );
  }

  #isSteady(): boolean {
    return this.#slices.reduce((sum, { span }) => sum + span, 0) >= STEADY_MS;
  }

  #close({ start, sums, images }: Slice, now: number): void {
    this.#open = undefined;
    const image = sums.map((sum) => sum / images);
    const load = image.reduce((sum, value) => sum + value, 0);
    // A load many times the last steady one means that the earlier load was no rider, and that one is sitting
    // down now.
    const isNewcomer =
      this.#isTaken && this.#steadyLoad > 0 && MIN_SEATED_LOAD_SHARE * load > this.#steadyLoad;
    if (isNewcomer) this.#steadyLoad = 0;
    this.#isTaken = !isNewcomer && load > MIN_SEATED_LOAD_SHARE * this.#steadyLoad && looksLikeBody(image);
    if (!this.#isTaken) {
      this.#slices = [];
      return;
    }
    const unlike = this.#slices.findLastIndex(
      (slice) => Math.abs(slice.load - load) > MAX_LOAD_DEVIATION * load,
    );
    const span = Math.min(now - start, 4 * SLICE_MS);
    this.#slices = [...this.#slices.slice(unlike + 1), { image, load, span }].slice(-MAX_SLICES);
    if (this.#isSteady()) this.#steadyLoad = load;
  }
}

/**
 * True if enough cells are well above the mat's lower quartile. An offset or noise alone does not cause that.
 */
function looksLikeBody(image: Float64Array): boolean {
  const sorted = image.toSorted();
  const quiet = sorted[sorted.length >> 2] ?? 0;
  const loaded = sorted.at(-Math.min(MIN_CELLS, Math.ceil(sorted.length / 8))) ?? 0;
  return loaded > 2 * quiet + MIN_COUNTS;
}
