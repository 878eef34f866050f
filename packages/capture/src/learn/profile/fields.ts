import { type FrameField, type Grid, toHex } from "@sattel/protocol";
import { type Column, placesOf, widenCounter } from "../frames/columns.ts";
import { range } from "../statistics.ts";
import { findChecksum } from "./checksum.ts";
import { type OpenColumns, type SteadyByte, steadyBytes, upperBytes } from "./markers.ts";

/** The longest constant and the longest skip that a profile takes. */
const MAX_CONSTANT = 64;
const MAX_SKIP = 1024;
/** A smaller one-byte value could be a battery percentage, so it is not taken for a length. */
const MIN_BYTE_LENGTH = 101;
export const NUMBER_FORMS: readonly (readonly [size: 1 | 2, order: "le" | "be"])[] = [
  [2, "le"],
  [2, "be"],
  [1, "le"],
];

export interface Placed<Field> {
  readonly offset: number;
  readonly size: number;
  readonly field: Field;
}

type Plain = Extract<FrameField, { type: "constant" | "skip" }>;

/** The bytes of a frame or a record, with one row for each complete frame in the capture. */
export interface Section {
  readonly rows: readonly Uint8Array[];
  /** Undefined from `start` to `end`, where the samples or the records lie. */
  readonly columns: OpenColumns;
  readonly start: number;
  readonly end: number;
}

/** What is known of the bytes around a section's samples. */
export interface SectionFields {
  readonly known: readonly Placed<FrameField>[];
  readonly steady: readonly SteadyByte[];
  readonly coverageIsGuess: boolean;
}

/** With `image`, numbers that equal its length or its grid are recognised too. */
export function findFields(
  section: Section,
  image?: { readonly grid: Grid; readonly samples: number },
): SectionFields {
  const { rows, start, end } = section;
  const open: (Column | undefined)[] = [...section.columns];
  const known: Placed<FrameField>[] = [];
  const claim = (placed: Placed<FrameField> | undefined): void => {
    if (!placed) return;
    known.push(placed);
    for (const at of placesOf(placed)) open[at] = undefined;
  };
  const sum = findChecksum(rows, start, end);
  claim(sum && { ...sum, field: { type: "checksum", kind: sum.kind, order: sum.order, from: sum.from } });

  // A counter's upper bytes are skipped if they never changed. The low bytes detect a loss just as well.
  const low = open.findIndex((column) => column?.kind === "counter");
  const counter = low < 0 ? undefined : widenCounter(rows, low, (at) => open[at] !== undefined);
  const upper = upperBytes(open, counter?.size === 2 ? [low] : []);
  claim(counter && { ...counter, field: { type: "counter", size: counter.size, order: counter.order } });

  if (image) {
    claim(gridField(image.grid, open, upper));
    // A clock's top byte and a length's low byte can together read as the same length in the other byte
    // order.
    const belowTops = open.map((column, at) => (upper.has(at) ? undefined : column));
    const anywhere = lengthFields(section, image.samples, open).filter(({ size }) => size > 1);
    claim(
      lengthFields(section, image.samples, belowTops)[0] ?? (anywhere.length === 1 ? anywhere[0] : undefined),
    );
  }
  return { known, steady: steadyBytes(open, upper), coverageIsGuess: sum?.fromIsGuess ?? false };
}

/**
 * Lists the fields between two offsets. Bytes that are neither a known field nor a marker become `skip`
 * fields.
 */
export function listFields<Field>(
  from: number,
  to: number,
  known: readonly Placed<Field>[],
  markers: readonly Pick<SteadyByte, "offset" | "value">[],
): (Field | Plain)[] {
  const fields: (Field | Plain)[] = [];
  const marked = new Map(markers.map(({ offset, value }) => [offset, value]));
  const knownAt = (at: number): Placed<Field> | undefined => known.find(({ offset }) => offset === at);
  for (let at = from; at < to; ) {
    const placed = knownAt(at);
    const isMarker = marked.has(at);
    let end = at + (placed?.size ?? 1);
    const limit = Math.min(to, at + (isMarker ? MAX_CONSTANT : MAX_SKIP));
    while (!placed && end < limit && !knownAt(end) && marked.has(end) === isMarker) end++;
    const bytes = Uint8Array.from(range(at, end), (place) => marked.get(place) ?? 0);
    fields.push(
      placed?.field ??
        (isMarker ? { type: "constant", hex: toHex(bytes) } : { type: "skip", size: end - at }),
    );
    at = end;
  }
  return fields;
}

function gridField(
  grid: Grid,
  open: OpenColumns,
  upper: ReadonlySet<number>,
): Placed<FrameField> | undefined {
  for (const [size, order] of NUMBER_FORMS.toSorted(([a], [b]) => a - b)) {
    for (const first of ["cols", "rows"] as const) {
      const numbers = first === "cols" ? [grid.cols, grid.rows] : [grid.rows, grid.cols];
      const bytes = numbers.flatMap((value) => bytesOf(value, size, order));
      // The zero at its outer end may belong to a counter.
      const outerZero = order === "le" ? 3 : 0;
      const offset = open.findIndex(
        (_, at) => holds(open, at, bytes) && !(size === 2 && upper.has(at + outerZero)),
      );
      if (offset >= 0) return { offset, size: 2 * size, field: { type: "grid", size, order, first } };
    }
  }
  return undefined;
}

function lengthFields({ start, end }: Section, samples: number, open: OpenColumns): Placed<FrameField>[] {
  const frame = open.length;
  return range(0, frame).flatMap((offset) =>
    NUMBER_FORMS.flatMap(([size, order]): Placed<FrameField>[] => {
      const lengths = { "sample-bytes": end - start, samples, frame, rest: frame - offset - size };
      const [counts] =
        (Object.entries(lengths) as [keyof typeof lengths, number][]).find(([, value]) => {
          // A zero beside a small number may be the top of a counter.
          const isDistinctive = value >= (size === 2 ? 0x100 : MIN_BYTE_LENGTH);
          return open[offset] && isDistinctive && holds(open, offset, bytesOf(value, size, order));
        }) ?? [];
      return counts ? [{ offset, size, field: { type: "length", size, order, counts } }] : [];
    }),
  );
}

function bytesOf(value: number, size: 1 | 2, order: "le" | "be"): number[] {
  if (size === 1) return [value];
  return order === "le" ? [value & 0xff, value >> 8] : [value >> 8, value & 0xff];
}

function holds(open: OpenColumns, offset: number, bytes: readonly number[]): boolean {
  return bytes.every(
    (value, i) => open[offset + i]?.kind === "constant" && open[offset + i]?.value === value,
  );
}
