import { bytesOf, type Lane, type Layout, regularLayout, type Span } from "../samples/lane.ts";
import { range } from "../statistics.ts";
import type { Alignment } from "./alignment.ts";
import { placeRange } from "./seeds.ts";

/** The fewest samples in a record, and the most bytes of fields between two records. */
const MIN_RECORD = 3;
const MAX_GAP = 48;
/** If more layouts than this fit, too little of the mat was loaded to choose among them. */
const MAX_LAYOUTS = 64;
/** The most columns of a text line that may hold something else, at either end. */
const MAX_SKIPPED = 8;

/**
 * Yields the layouts that have exactly one sample per cell and agree with the alignment. They come in three
 * tiers, the simplest first: a single span, records of equal length, and records with a shorter last one.
 */
export function* exactLayouts(alignment: Alignment, count: number): Generator<Layout[]> {
  const { lane, groups } = alignment;
  const { cut, placesPerByte } = lane;
  const runAt = possibleRuns(alignment);
  const settled = groups
    .filter(({ places, pressed }) => pressed && places.length === 1)
    .map(({ places }) => places[0] as number);
  const [from, to] = placeRange(lane);
  const firsts = range(from, Math.min(to, ...settled.map((place) => place + 1))).filter(
    (place) => place % placesPerByte === 0,
  );
  const spare = cut.size - bytesOf(lane, count);
  const fitting = (sizes: readonly number[]): Layout[] => {
    const layouts: Layout[] = [];
    for (const size of sizes) {
      const records = Math.ceil(count / size);
      const gaps = records === 1 ? [0] : range(1, Math.min(MAX_GAP, Math.floor(spare / (records - 1))) + 1);
      for (const first of firsts.filter((place) => runAt(place) >= size)) {
        for (const gap of gaps) {
          const second = first + (bytesOf(lane, size) + gap) * placesPerByte;
          if (records > 1 && runAt(second) < Math.min(size, count - size)) continue;
          const layout = regularLayout(lane, first, count, size, gap);
          if (layout.every(({ place, count }) => runAt(place) >= count) && fitsPackets(lane, layout))
            layouts.push(layout);
          if (layouts.length > MAX_LAYOUTS) return layouts;
        }
      }
    }
    return layouts;
  };
  if (cut.text) {
    yield textLayouts(lane, count).filter((layout) =>
      layout.every(({ place, count }) => runAt(place) >= count),
    );
    return;
  }
  const sizes = range(MIN_RECORD, count);
  yield fitting([count]);
  yield fitting(sizes.filter((size) => count % size === 0));
  yield fitting(sizes.filter((size) => count % size !== 0));
}

/** The layouts of a text whose lines all skip the same columns. */
function textLayouts(lane: Lane, count: number): Layout[] {
  const { size, text } = lane.cut;
  const columns = text?.columns ?? size;
  const perLine = count / (size / columns);
  const skipped = columns - perLine;
  if (!Number.isInteger(perLine) || skipped < 0 || skipped > 2 * MAX_SKIPPED) return [];
  return range(0, skipped + 1)
    .reverse()
    .map((lead) => regularLayout(lane, lead, count, perLine, skipped));
}

/** Spans around all the places that pressed cells may have, for a mat that sends more samples than it has cells. */
export function coveringLayout({ lane, groups }: Alignment): Layout | undefined {
  const used = groups.filter(({ cells, places, pressed }) => pressed && places.length === cells.length);
  return used.length > 0
    ? layoutAround(
        lane,
        used.flatMap(({ places }) => places),
      )
    : undefined;
}

/** The fewest spans that hold the places. */
export function layoutAround(lane: Lane, places: readonly number[]): Layout {
  const { cut, step, placesPerByte } = lane;
  const used = places.toSorted((a, b) => a - b);
  // An offset that counts samples leaves no room for fields.
  if (cut.by === "offset" && cut.size % step === 0 && used.every((place) => place % step === 0))
    return [{ place: 0, count: (cut.size * placesPerByte) / step }];
  if (cut.text) {
    const { columns } = cut.text;
    const isNumber = (column: number): boolean => !Number.isNaN(lane.at(0, column));
    const lead = range(0, columns).findLast((column) => !isNumber(column) && column < MAX_SKIPPED) ?? -1;
    const perLine = columns - lead - 1;
    return regularLayout(lane, lead + 1, (cut.size / columns) * perLine, perLine, lead + 1);
  }
  const spans: Span[] = [];
  for (const place of used) {
    const last = spans.at(-1);
    const count = last ? (place - last.place) / step + 1 : 0;
    if (last && Number.isInteger(count) && fitsPackets(lane, [{ ...last, count }]))
      spans[spans.length - 1] = { ...last, count };
    // A span of packed samples starts with a whole byte.
    else spans.push(place % placesPerByte === 0 ? { place, count: 1 } : { place: place - step, count: 2 });
  }
  return spans;
}

/** Whether no span runs from one tagged packet into the next. */
export function fitsPackets(lane: Lane, layout: Layout): boolean {
  const { cut, placesPerByte, step } = lane;
  const crosses = ({ place, count }: Span, end: number): boolean => place < end && place + count * step > end;
  return !cut.tags?.ends.some((end) => layout.some((span) => crosses(span, end * placesPerByte)));
}

/** For each place, how many consecutive samples from there on could each belong to some cell. */
function possibleRuns({ lane, groups }: Alignment): (place: number) => number {
  const [from, to] = placeRange(lane);
  const runs = new Int32Array(to - from + lane.step);
  for (const { places } of groups) for (const place of places) runs[place - from] = 1;
  for (let i = to - from - 1; i >= 0; i--) if (runs[i]) runs[i] = 1 + (runs[i + lane.step] as number);
  return (place) => runs[place - from] ?? 0;
}
