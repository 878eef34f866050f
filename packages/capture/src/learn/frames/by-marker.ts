import { cheapest, commonest, groupBy, pairs, range, ranked, share } from "../statistics.ts";
import { byteCounts, entropyOf } from "../streams.ts";
import { columnAt, MAJORITY } from "./columns.ts";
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
/**
 * The lengths in bytes of the words that are tried as markers. Longer words distinguish the records of a
 * frame.
 */
const WORD_LENGTHS = [1, 2, 4];
/** A marker may also occur among the samples, so the distances to its next few occurrences are counted. */
const LOOK_AHEAD = 3;
/** These bound the work: how many frame lengths, markers and frames each step looks at or passes on. */
const PERIODS_COMPARED = 10;
const PERIODS_KEPT = 2;
const MARKERS_KEPT = 3;
const ROWS_STUDIED = 24;
/** A marker may extend this many bytes from a constant byte onwards, and this many bytes before it. */
const MARKER_BYTES = 6;
const BYTES_BEFORE = 3;
/** The greatest distance between a record's marker and its number. */
const NUMBER_REACH = 9;
/**
 * Frames cut at a multiple of the true length score nearly as well, so the shorter length wins above this
 * share.
 */
const AS_ALIKE = 0.9;
/** A longer distance than this multiple of the usual one is more likely two frames than one complete frame. */
const MAX_LENGTH_RATIO = 1.5;
/** A high power, so that a byte that changes in even a few frames scores far below a constant one. */
const STEADINESS_POWER = 4;

/** A word of a few bytes, and the distance at which it most often recurs. */
export interface Recurrence {
  readonly places: readonly number[];
  readonly length: number;
  readonly period: number;
  /** From 0 to 1. A word that occurs once in every frame and nowhere else scores highest. */
  readonly score: number;
}

type Marker = readonly { readonly offset: number; readonly value: number }[];

/** Finds frames from one occurrence of a marker to the next, without using packet boundaries. */
export function cutByMarker(payloads: Payloads, minSize: number): Cut[] {
  const found = recurrences(payloads.bytes, Math.max(minSize, MIN_FRAME_SIZE));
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
    // If the marker and the samples were confused, the expected images can still show where the frame starts.
    return [...marked.filter(isUsable), { ...cut, reach: cut.size, needsLines: true }];
  });
  return cuts;
}

/** The recurring words in the stream's most varied part, the most regular first. */
export function recurrences(bytes: Uint8Array, minPeriod: number): Recurrence[] {
  const parts = range(0, Math.ceil(bytes.length / BYTES_STUDIED)).map((i) =>
    Math.max(0, Math.min(i * BYTES_STUDIED, bytes.length - BYTES_STUDIED)),
  );
  const [from = 0] = ranked(parts, (at) => -entropyOf([bytes.subarray(at, at + BYTES_STUDIED)]));
  const to = Math.min(bytes.length, from + BYTES_STUDIED);
  const hits = new Uint16Array(MAX_PERIOD);
  const found = WORD_LENGTHS.flatMap((length) =>
    wordPlaces(bytes, from, to, length, minPeriod).map((places) => {
      const distances: number[] = [];
      for (const [i, at] of places.entries()) {
        for (let j = i + 1; j <= i + LOOK_AHEAD && j < places.length; j++) {
          const distance = (places[j] as number) - at;
          if (distance >= minPeriod && distance < MAX_PERIOD) distances.push(distance);
        }
      }
      let best = { places, length, period: 0, score: 0 };
      for (const period of distances) {
        const count = ++(hits[period] as number);
        const frames = (to - from) / period;
        // Adding 2 to the divisor keeps a few chance hits at a great distance from scoring high.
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
  minPeriod: number,
): number[][] {
  const places = new Map<number, number[]>();
  // V8 stores 30-bit integers without boxing, which makes them fast map keys.
  const mask = length === 4 ? 0x3fff_ffff : (1 << (8 * length)) - 1;
  let word = 0;
  for (let at = from; at < to; at++) {
    word = ((word << 8) | (bytes[at] as number)) & mask;
    if (word === 0 || at < from + length - 1) continue;
    const list = places.get(word);
    if (list) list.push(at - length + 1);
    else places.set(word, [at - length + 1]);
  }
  const most = (LOOK_AHEAD * (to - from)) / minPeriod + 1;
  return [...places.values()].filter((list) => list.length >= MIN_FRAMES && list.length <= most);
}

/**
 * With small packets, the commonest distance may be that of a frame that lost some. Returns the distances
 * that are longer by whole packets.
 */
function withLostPackets(places: readonly number[], period: number, packet: number): number[] {
  const distances = new Set(pairs(places).map(([a, b]) => b - a));
  return [...distances].filter(
    (size) => size > period && size < period * MAX_LENGTH_RATIO && (size - period) % packet === 0,
  );
}

/** Cuts a frame at each place that is followed by another place exactly one period later. */
function cutAt(payloads: Payloads, places: readonly number[], period: number): Cut {
  const all = new Set(places);
  const starts: number[] = [];
  for (const at of places) {
    if (all.has(at + period) && at >= (starts.at(-1) ?? -period) + period) starts.push(at);
  }
  return binaryCut(payloads, "marker", starts, period);
}

/**
 * Returns the bytes that look most like markers, the likeliest first. The word that gave the period may be
 * only a constant sample.
 */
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

  // The records of one image share a marker. The first record is the one with the lowest number next to its
  // marker.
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
    if (numbersAt(number) < Math.max(2, MAJORITY * records.length))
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

/**
 * A byte that is the same in most frames. Its weight is high if it looks like a marker: rare in the stream,
 * and different from its neighbours.
 */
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
    if (steadiness < MAJORITY) return undefined;
    const unlike = Math.min(
      ...[-2, 2].map((step) => Math.abs(value - (rows[0]?.[(at + step + cut.size) % cut.size] ?? 0))),
    );
    const rarity = value === 0 ? 0 : Math.log2(bytes.length / (counts[value] as number));
    return { value, weight: rarity * Math.log2(2 + unlike) * steadiness ** STEADINESS_POWER };
  });
}

/**
 * Shortens a marker to the bytes needed to find frames. The others may be a battery level or an idle sample,
 * and change later.
 */
function fewestBytes(ordered: Marker, { payloads, size }: Cut): Marker {
  const frames = payloads.bytes.length / size;
  const isRare = (count: number): boolean =>
    placesOfMarker(payloads.bytes, ordered.slice(0, count)).length <= frames / MAJORITY;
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
