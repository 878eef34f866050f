import { cheapest, commonest, groupBy, pairs, range, ranked, share } from "../statistics.ts";
import { byteCounts, entropyOf } from "../streams.ts";
import { columnAt, MOST } from "./columns.ts";
import {
  binaryCut,
  busiest,
  type Cut,
  isUsable,
  MIN_FRAME_SIZE,
  MIN_FRAMES,
  meritOf,
  type Payloads,
  rowsOf,
} from "./cut.ts";

/** Enough for several frames of the greatest length that is looked for. */
const BYTES_STUDIED = 100_000;
const MAX_PERIOD = 20_000;
/** A marker has one byte or more. Longer words tell the records of a frame apart. */
const WORD_LENGTHS = [1, 2, 4];
/** A marker may also occur among the samples, so its next few occurrences count and not only the next. */
const LOOK_AHEAD = 3;
const PERIODS_COMPARED = 10;
const PERIODS_KEPT = 2;
const MARKERS_KEPT = 3;
const ROWS_STUDIED = 24;
/** How many bytes from a steady one on, and before it, may belong to the same marker. */
const MARKER_BYTES = 6;
const BYTES_BEFORE = 3;
/** How far from its marker the number of a record lies at most. */
const NUMBER_REACH = 9;
/** Frames at a multiple of the period resemble each other nearly as well. */
const AS_ALIKE = 0.9;

/** A few bytes, and the distance at which they often come again. */
export interface Recurrence {
  readonly places: readonly number[];
  readonly length: number;
  readonly period: number;
  /** From 0 to 1, for a word that comes once in every frame and nowhere else. */
  readonly score: number;
}

type Marker = readonly { readonly offset: number; readonly value: number }[];

/** Frames in a stream whose packets say nothing, from one recurrence of a marker to the next. */
export function cutByMarker(payloads: Payloads, leastSize: number): Cut[] {
  const found = recurrences(payloads.bytes, Math.max(leastSize, MIN_FRAME_SIZE));
  const bestOfEach = [...groupBy(found, ({ period }) => period).values()].map(([best]) => best as Recurrence);
  const rough = bestOfEach.slice(0, PERIODS_COMPARED).flatMap(({ places, period, score }) => {
    const cuts = [period, ...withLostPackets(places, period, payloads.full)].map((size) =>
      cutAt(payloads, places, size),
    );
    return cuts.filter(isUsable).map((cut) => ({ cut, merit: meritOf(cut) * Math.sqrt(score) }));
  });
  const periods: Cut[] = [];
  for (const { cut, merit } of ranked(rough, (one) => -one.merit)) {
    const isMultiple = rough.some(
      (other) =>
        cut.size > other.cut.size && cut.size % other.cut.size === 0 && other.merit > AS_ALIKE * merit,
    );
    if (!isMultiple && !periods.some(({ size }) => size === cut.size)) periods.push(cut);
  }
  const cuts = periods.slice(0, PERIODS_KEPT).flatMap((cut) => {
    const marked = markersOf(cut).map((marker) =>
      cutAt(payloads, placesOfMarker(payloads.bytes, marker), cut.size),
    );
    // Where the marker was taken for samples or the other way round, expected lines can still place the frame.
    return [...marked.filter(isUsable), { ...cut, reach: cut.size, needsLines: true }];
  });
  return cuts;
}

/** The words of the stream's most varied part, the most regular first. */
export function recurrences(bytes: Uint8Array, leastPeriod: number): Recurrence[] {
  const parts = range(0, Math.ceil(bytes.length / BYTES_STUDIED)).map((i) =>
    Math.max(0, Math.min(i * BYTES_STUDIED, bytes.length - BYTES_STUDIED)),
  );
  const [from = 0] = ranked(parts, (at) => -entropyOf([bytes.subarray(at, at + BYTES_STUDIED)]));
  const to = Math.min(bytes.length, from + BYTES_STUDIED);
  const hits = new Uint16Array(MAX_PERIOD);
  const found = WORD_LENGTHS.flatMap((length) =>
    wordPlaces(bytes, from, to, length, leastPeriod).map((places) => {
      const distances: number[] = [];
      for (const [i, at] of places.entries()) {
        for (let j = i + 1; j <= i + LOOK_AHEAD && j < places.length; j++) {
          const distance = (places[j] as number) - at;
          if (distance >= leastPeriod && distance < MAX_PERIOD) distances.push(distance);
        }
      }
      let best = { places, length, period: 0, score: 0 };
      for (const period of distances) {
        const count = ++(hits[period] as number);
        const frames = (to - from) / period;
        // Two more frames than there are, so that a few lucky hits at a great distance count for little.
        const score =
          (count / (Math.max(places.length, frames) + 2)) * Math.min(1, frames / places.length) ** 2;
        if (count >= MIN_FRAMES - 1 && score > best.score) best = { places, length, period, score };
      }
      for (const period of distances) hits[period] = 0;
      return best;
    }),
  );
  return found.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
}

/** Where each word occurs, for the words that are neither rare nor much commoner than frames. */
export function wordPlaces(
  bytes: Uint8Array,
  from: number,
  to: number,
  length: number,
  leastPeriod: number,
): number[][] {
  const places = new Map<number, number[]>();
  // Numbers of 30 bits are quick keys.
  const mask = length === 4 ? 0x3fff_ffff : (1 << (8 * length)) - 1;
  let word = 0;
  for (let at = from; at < to; at++) {
    word = ((word << 8) | (bytes[at] as number)) & mask;
    if (word === 0 || at < from + length - 1) continue;
    const list = places.get(word);
    if (list) list.push(at - length + 1);
    else places.set(word, [at - length + 1]);
  }
  const most = (LOOK_AHEAD * (to - from)) / leastPeriod + 1;
  return [...places.values()].filter((list) => list.length >= MIN_FRAMES && list.length <= most);
}

/** With small packets, the commonest distance may be that of a frame which lost some. These are the longer ones. */
function withLostPackets(places: readonly number[], period: number, packet: number): number[] {
  const distances = new Set(pairs(places).map(([a, b]) => b - a));
  return [...distances].filter(
    (size) => size > period && size < period * 1.5 && (size - period) % packet === 0,
  );
}

/** The stretches from one of the places to another that are exactly a period long, and the one after the last. */
function cutAt(payloads: Payloads, places: readonly number[], period: number): Cut {
  const all = new Set(places);
  const starts: number[] = [];
  for (const at of places) {
    if (all.has(at + period) && at >= (starts.at(-1) ?? -period) + period) starts.push(at);
  }
  return binaryCut(payloads, "marker", starts, period);
}

/** The word that gave the period may be a steady sample. These look most like markers, the likeliest first. */
function markersOf(cut: Cut): Marker[] {
  const { size } = cut;
  const steady = steadyColumns(cut);
  const columnAt = (at: number): Steady | undefined => steady[(at + size) % size];
  const weightAt = (at: number): number => columnAt(at)?.weight ?? 0;
  const apart = (a: number, b: number): number => Math.min((a - b + size) % size, (b - a + size) % size);
  const clusters: number[] = [];
  const paired = (at: number): number => weightAt(at) * (1 + Math.max(weightAt(at - 1), weightAt(at + 1)));
  for (const at of ranked(range(0, size).filter(weightAt), (place) => -paired(place))) {
    if (clusters.length < MARKERS_KEPT && clusters.every((other) => apart(at, other) > MARKER_BYTES))
      clusters.push(at);
  }
  const patternAt = (at: number, offsets: readonly number[]): Marker =>
    offsets.flatMap((offset) => {
      const column = columnAt(at + offset);
      return column ? [{ offset, value: column.value }] : [];
    });
  const around = [...range(0, MARKER_BYTES), ...range(-BYTES_BEFORE, 0).reverse()];

  // The records of one image share a marker, and the first has the lowest number beside it.
  const markers = clusters.map((at) => {
    const [same, next] = [at - 1, at + 1].map(
      (other) => weightAt(other) >= weightAt(at) / 2 && columnAt(other)?.value,
    );
    const twins = range(0, size).filter((other) => columnAt(other)?.value === columnAt(at)?.value);
    const closer = twins.filter(
      (other) =>
        (same && columnAt(other - 1)?.value === same) || (next && columnAt(other + 1)?.value === next),
    );
    const records = closer.length > 1 ? closer : twins;
    const numbersAt = (offset: number): number =>
      new Set(records.flatMap((other) => columnAt(other + offset)?.value ?? [])).size;
    const number =
      cheapest(
        [...range(1, NUMBER_REACH), ...range(-NUMBER_REACH, 0).reverse()],
        (offset) => -numbersAt(offset),
      ) ?? 1;
    if (numbersAt(number) < Math.max(2, MOST * records.length))
      return { at, marker: fewestBytes(patternAt(at, around), cut) };
    const first = cheapest(records, (other) => columnAt(other + number)?.value ?? Infinity) as number;
    return {
      at: first,
      marker: fewestBytes(
        patternAt(first, [0, number, ...around.filter((offset) => offset && offset !== number)]),
        cut,
      ),
    };
  });
  return markers
    .filter(({ at }, i) => markers.slice(0, i).every((other) => apart(at, other.at) > MARKER_BYTES))
    .map(({ marker }) => marker);
}

/** A byte that most frames share. A marker's bytes are rare in the stream and unlike those beside them, and weigh most. */
interface Steady {
  readonly value: number;
  readonly weight: number;
}

function steadyColumns(cut: Cut): (Steady | undefined)[] {
  const { bytes } = cut.payloads;
  const counts = byteCounts([bytes]);
  const rows = rowsOf(
    cut,
    busiest(cut, cut.starts, (start) => start, ROWS_STUDIED),
  );
  return range(0, cut.size).map((at) => {
    const values = columnAt(rows, at);
    const value = commonest(values) ?? 0;
    const steadiness = share(values, (other) => other === value);
    if (steadiness < MOST) return undefined;
    const unlike = Math.min(
      ...[-2, 2].map((step) => Math.abs(value - (rows[0]?.[(at + step + cut.size) % cut.size] ?? 0))),
    );
    const rarity = value === 0 ? 0 : Math.log2(bytes.length / (counts[value] as number));
    return { value, weight: rarity * Math.log2(2 + unlike) * steadiness ** 4 };
  });
}

/** Bytes beside a marker may be a battery level or a still sample, and change. Only those needed are kept. */
function fewestBytes(ordered: Marker, { payloads, size }: Cut): Marker {
  const frames = payloads.bytes.length / size;
  const isRare = (count: number): boolean =>
    placesOfMarker(payloads.bytes, ordered.slice(0, count)).length <= frames / MOST;
  return ordered.slice(0, range(2, ordered.length).find(isRare) ?? ordered.length);
}

function placesOfMarker(bytes: Uint8Array, marker: Marker): number[] {
  const [{ offset, value } = { offset: 0, value: -1 }] = marker;
  const places: number[] = [];
  for (let at = bytes.indexOf(value); at >= 0; at = bytes.indexOf(value, at + 1)) {
    if (marker.every((mark) => bytes[at - offset + mark.offset] === mark.value)) places.push(at - offset);
  }
  return places;
}
