import { DEFAULT_GRID, type Grid } from "@sattel/protocol";
import type { Collector, Parser } from "../collector.ts";
import { MAX_WHOLE_BYTES, MIB } from "../containers/chunks.ts";
import { cellCount, gridName, MAX_GUESSED_COLS, MAX_VALUE } from "../facts.ts";
import { RecordingError } from "../recording-error.ts";
import { type NpyHeader, npyHeader } from "./npy-header.ts";

/** With fewer rows than this, the first axis is taken to count images without a doubt. */
const MIN_DOUBTFUL_ROWS = 8;

/** NumPy's .npy. An array whose images lie one after another is streamed, and any other is read whole. */
export class NpyParser implements Parser {
  readonly #found: Collector;
  readonly #header: NpyHeader;
  readonly #cells: number;
  readonly #images: number;
  /** Where a cell of an image is among the file's values. It is not set if the array is streamed. */
  readonly #place: ((image: number, cell: number) => number) | undefined;
  readonly #buffer: Uint8Array;
  #toSkip: number;
  #filled = 0;

  constructor(head: Uint8Array, found: Collector) {
    found.format = "npy";
    this.#found = found;
    this.#header = npyHeader(head);
    const { shape, isFortran, itemBytes, length } = this.#header;
    // Machine learning tools add axes of length 1, which change nothing in the order of the values.
    const axes = shape.length > 3 || shape[2] === 1 ? shape.filter((size) => size !== 1) : shape;
    const total = axes.reduce((product, size) => product * size, 1);
    if (total === 0) throw new RecordingError("it holds no image");
    const { grid, isImageLast } = layoutOf(axes, found);
    this.#toSkip = length;
    this.#cells = cellCount(found.useGrid(grid));
    this.#images = total / this.#cells;
    if (isFortran || isImageLast) {
      this.#place = (image, cell) => {
        const index = isImageLast ? cell * this.#images + image : image * this.#cells + cell;
        return isFortran ? fortranIndex(index, axes) : index;
      };
    }
    const size = (this.#place ? total : this.#cells) * itemBytes;
    if (size > MAX_WHOLE_BYTES) {
      throw new RecordingError(
        `an array in this order is read whole, up to ${MAX_WHOLE_BYTES / MIB} MiB; save it in C order, with the images on the first axis`,
      );
    }
    this.#buffer = new Uint8Array(size);
  }

  push(bytes: Uint8Array): void {
    let at = Math.min(this.#toSkip, bytes.length);
    this.#toSkip -= at;
    while (at < bytes.length && this.#found.count < this.#images && this.#filled < this.#buffer.length) {
      const part = bytes.subarray(at, at + this.#buffer.length - this.#filled);
      this.#buffer.set(part, this.#filled);
      this.#filled += part.length;
      at += part.length;
      if (this.#place || this.#filled < this.#buffer.length) continue;
      this.#addImage();
      this.#filled = 0;
    }
    if (at < bytes.length) this.#found.notices.set("rest", "More data follows the array, and was left out.");
  }

  *end(): Iterable<void> {
    const found = this.#found;
    const isWhole = this.#filled === this.#buffer.length;
    while (isWhole && found.count < this.#images) yield this.#addImage();
    if (found.count === 0) throw new RecordingError("the NumPy array is cut short; save or copy it again");
    found.expect(this.#images);
  }

  #addImage(): void {
    const image = this.#found.count;
    const view = new DataView(this.#buffer.buffer);
    const values = new Float64Array(this.#cells);
    for (let cell = 0; cell < values.length; cell++) {
      const value = this.#header.item(view, this.#place?.(image, cell) ?? cell);
      if (!(value >= 0 && value <= MAX_VALUE)) {
        throw new RecordingError(
          `value ${cell + 1} of image ${image + 1}, ${value}, is not a pressure from 0 to ${MAX_VALUE}; correct it`,
        );
      }
      values[cell] = Math.abs(value);
    }
    this.#found.add(values);
  }
}

/** Where Fortran order puts the value that C order puts at `index`. */
function fortranIndex(index: number, axes: readonly number[]): number {
  let [rest, place] = [index, 0];
  for (let axis = axes.length - 1; axis >= 0; axis--) {
    const size = axes[axis] as number;
    place = place * size + (rest % size);
    rest = Math.floor(rest / size);
  }
  return place;
}

function layoutOf(axes: readonly number[], found: Collector): { grid: Grid; isImageLast?: boolean } {
  const refusal = (reason: string): Error =>
    new RecordingError(`the NumPy array has the shape (${axes.join(", ")}), ${reason}`);
  if (axes.length > 3) throw refusal("which has too many axes; save it as (images, rows, columns)");
  const [first = 1, second = 1, third = 1] = axes;
  if (axes.length === 3) {
    const [leading, trailing] = [
      { cols: third, rows: second },
      { cols: second, rows: first },
    ];
    const choice = `${first} images of ${gridName(leading)} or ${third} images of ${gridName(trailing)}`;
    const given = found.grid && gridName(found.grid);
    if (given === gridName(trailing) && given !== gridName(leading))
      return { grid: trailing, isImageLast: true };
    if (given || third <= Math.max(first, second)) return { grid: leading };
    if (third > MAX_GUESSED_COLS) throw refusal(`which may be ${choice}; say which with \`grid\``);
    if (first >= MIN_DOUBTFUL_ROWS)
      found.notices.set("grid", `The array may be ${choice}. It was read as the former; \`grid\` chooses.`);
    return { grid: leading };
  }
  const grid = found.grid ?? DEFAULT_GRID;
  const cells = cellCount(grid);
  const isOneImage = first === grid.rows && second === grid.cols;
  const isStack = axes.length === 1 ? first % cells === 0 : second === grid.cols && first % grid.rows === 0;
  if (axes.at(-1) === cells || isOneImage || (found.grid && isStack)) return { grid };
  if (found.grid) throw refusal(`which does not fit ${gridName(grid)}; give the right \`grid\``);
  const offer =
    axes.length === 2 && second <= MAX_GUESSED_COLS ? `, such as ${second}x${first} if it is one image` : "";
  throw refusal(`which does not give the number of columns and rows; give them with \`grid\`${offer}`);
}
