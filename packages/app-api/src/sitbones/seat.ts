import type { Values } from "@sattel/pressure";

const SLICE_MS = 250;
/** A whole crank turn at 40 rpm. */
const STEADY_MS = 1500;
const MAX_SLICES = 12;
/** How far a slice's load may lie from the newest one's. */
const MAX_LOAD_DEVIATION = 0.25;
/** A rider loads at least this many cells; a few faulty ones are nobody. */
const MIN_CELLS = 6;
/** Above the flicker of a converter's last bits. */
const MIN_COUNTS = 3;
/** The rider has left when the load is below this share of the last steady one. */
const MIN_SEATED_LOAD_SHARE = 0.15;

interface Slice {
  readonly start: number;
  readonly sums: Float64Array;
  images: number;
}

/**
 * Tells whether somebody sits, and keeps the last seconds of images in slices. A mat's counts mean
 * little without a calibration, so loads are judged against each other.
 */
export class Seat {
  #open: Slice | undefined;
  #slices: { readonly image: Float64Array; readonly load: number; readonly span: number }[] = [];
  #isTaken: boolean | undefined;
  /** Of the latest rider, or of whatever lay on the mat. */
  #steadyLoad = 0;

  get isTaken(): boolean {
    return this.#isTaken ?? false;
  }

  add(values: Values, now: number): void {
    // The first image tells at once, so that a rider who is already there does not count as sitting down.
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

  /** The mean image since the load became steady, once that is long enough. */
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
    // A load many times the last steady one is somebody sitting down on what only looked like a rider.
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

/** Enough cells stand well above the quietest quarter of the mat, which an offset or noise does not bring about. */
function looksLikeBody(image: Float64Array): boolean {
  const sorted = image.toSorted();
  const quiet = sorted[sorted.length >> 2] ?? 0;
  const loaded = sorted.at(-Math.min(MIN_CELLS, Math.ceil(sorted.length / 8))) ?? 0;
  return loaded > 2 * quiet + MIN_COUNTS;
}
