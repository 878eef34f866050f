import type { MatGeometry } from "../../types.ts";
import { measuresOf } from "../mat.ts";
import { quantile } from "../neighbours.ts";

/** A cell lies wholly inside the outline from this share of the peak on, and partly below it. */
const FULL_CONTACT = 0.03;
/** Fewer rows with both edges on the mat do not show an outline. */
const MIN_ROWS = 4;
/** A saddle's nose is at most this share of its width, and its length lies between these multiples of the width. */
const MAX_NOSE_WIDTH = 0.5;
const MIN_LENGTH = 0.9;
const MAX_LENGTH = 2.2;
/** An upright rider may not touch the nose. Where sit bones show, it is enough that the contact narrows forwards. */
const MAX_FRONT_WIDTH = 0.65;
/** The widths of saddles, with a margin. A chair or a bed has no middle that the mat should lie on. */
const MIN_WIDTH_MM = 90;
const MAX_WIDTH_MM = 260;
/** As a share of the outline's width: 4 mm on a common saddle, which moves the balance by two points. */
const MIN_SHIFT = 0.027;
const MIN_SHIFT_CELLS = 0.25;
/** Three quarters of the rows must show this share of the shift. A turned pelvis moves only some of them. */
const MIN_AGREEMENT = 0.6;

interface Span {
  readonly row: number;
  readonly middle: number;
  readonly width: number;
  readonly isCut: boolean;
}

/**
 * How many cells to the right of the mat's midline a saddle lies, or undefined if it is centred or no saddle
 * shows. It goes by the outline of the contact, which a rider who leans to one side does not move.
 */
export function findShift(image: Float64Array, mat: MatGeometry, hasSitBones: boolean): number | undefined {
  const spans = spansOf(image, mat);
  const width = spans.reduce((widest, span) => Math.max(widest, span.width), 0);
  const shifts = Float64Array.from(
    spans.filter(({ isCut }) => !isCut),
    ({ middle }) => middle - (mat.cols - 1) / 2,
  ).sort();
  if (shifts.length < MIN_ROWS || !isSaddle(spans, width, mat, hasSitBones)) return undefined;
  const shift = quantile(shifts, 0.5);
  if (Math.abs(shift) < Math.max(MIN_SHIFT * width, MIN_SHIFT_CELLS)) return undefined;
  return quantile(shifts, shift > 0 ? 0.25 : 0.75) / shift >= MIN_AGREEMENT ? shift : undefined;
}

function spansOf(image: Float64Array, { cols, rows }: MatGeometry): Span[] {
  const full = FULL_CONTACT * image.reduce((peak, value) => Math.max(peak, value), 0);
  return Array.from({ length: rows }, (_, row): Span[] => {
    const contact = image.subarray(row * cols, (row + 1) * cols).map((value) => Math.min(1, value / full));
    const [first, last] = [contact.indexOf(1), contact.lastIndexOf(1)];
    if (first < 0) return [];
    const [left, right] = [first - (contact[first - 1] ?? 0), last + (contact[last + 1] ?? 0)];
    const isCut = first === 0 || last === cols - 1;
    return [{ row, middle: (left + right) / 2, width: right - left + 1, isCut }];
  }).flat();
}

function isSaddle(spans: readonly Span[], width: number, mat: MatGeometry, hasSitBones: boolean): boolean {
  const { pitchMm, aspect } = measuresOf(mat);
  if (pitchMm !== null && (width * pitchMm < MIN_WIDTH_MM || width * pitchMm > MAX_WIDTH_MM)) return false;
  const length = (spans.at(-1)?.row ?? 0) - (spans[0]?.row ?? 0) + 1;
  const nose = spans.slice(0, Math.ceil(spans.length / 4));
  const isOnePiece = spans.length >= length - 2;
  return (
    isOnePiece &&
    length * aspect >= MIN_LENGTH * width &&
    length * aspect <= MAX_LENGTH * width &&
    nose.every((span) => span.width <= (hasSitBones ? MAX_FRONT_WIDTH : MAX_NOSE_WIDTH) * width)
  );
}
