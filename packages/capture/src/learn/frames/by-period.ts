import { groupBy, range, spread, sum, tally } from "../statistics.ts";
import {
  binaryCut,
  type Cut,
  frameSteps,
  MIN_FRAME_SIZE,
  MIN_FRAMES,
  type Payloads,
  resemblance,
} from "./cut.ts";

const WORD_LENGTHS = [1, 2, 4];
/** A marker may also occur among the samples, so its next few occurrences count and not only the next. */
const LOOK_AHEAD = 4;
const MAX_PERIOD = 20_000;
const PERIODS_COMPARED = 12;
const MAX_PERIODS = 2;
const MAX_LANDMARKS = 2;
/** How far a row reaches beyond its landmarks, which may be steady samples beside the real fields. */
const MARGIN = 32;
/** How far apart the bytes of one header may lie. */
const REACH = 8;

/** A few bytes that often come again `period` bytes later. */
interface Recurrence {
  readonly places: readonly number[];
  readonly period: number;
  /** From 0 to 1, for a word that comes once in every frame and nowhere else. */
  readonly score: number;
}

/** Frames in a stream whose packets say nothing, from one recurrence of a marker to the next. */
export function cutByPeriod(payloads: Payloads): Cut[] {
  const found = WORD_LENGTHS.flatMap((length) => recurrences(payloads.bytes, length));
  const byPeriod = groupBy(
    found.sort((a, b) => b.score - a.score),
    ({ period }) => period,
  );
  const likeliest = [...byPeriod.values()].slice(0, PERIODS_COMPARED).map(([best]) => best as Recurrence);
  const rated = likeliest.map(({ places, period, score }) => {
    return { places, period, score, merit: resemblance(cutAt(payloads, places, period)) * Math.sqrt(score) };
  });
  const chosen: Recurrence[] = [];
  for (const recurrence of rated.sort((a, b) => b.merit - a.merit)) {
    const period = withoutLosses(recurrence, payloads.full);
    const known = chosen.some((other) => period % other.period === 0);
    if (!known && chosen.length < MAX_PERIODS) chosen.push({ ...recurrence, period });
  }
  return chosen.flatMap(({ places, period }, rank) =>
    landmarkCuts(cutAt(payloads, places, period)).map((cut, i) => ({ ...cut, secondChoice: rank + i > 0 })),
  );
}

function recurrences(bytes: Uint8Array, wordLength: number): Recurrence[] {
  const hits = new Uint16Array(MAX_PERIOD);
  return wordPlaces(bytes, wordLength).flatMap((places) => {
    const distances: number[] = [];
    for (let i = 0; i < places.length; i++) {
      for (let j = i + 1; j <= i + LOOK_AHEAD && j < places.length; j++) {
        const distance = (places[j] as number) - (places[i] as number);
        if (distance >= MIN_FRAME_SIZE && distance < MAX_PERIOD) distances.push(distance);
      }
    }
    let best = { places, period: 0, score: 0 };
    for (const period of distances) {
      const count = (hits[period] as number) + 1;
      hits[period] = count;
      const frames = bytes.length / period;
      // Two more frames than there are, so that a few lucky hits at a great distance count for little.
      const score = count / (Math.max(places.length, frames) + 2);
      if (count >= MIN_FRAMES && score > best.score) best = { places, period, score };
    }
    for (const period of distances) hits[period] = 0;
    return best.score > 0 ? [withShortestPeriod(best)] : [];
  });
}

/** What recurs in every frame also recurs in every second or third. */
function withShortestPeriod(recurrence: Recurrence): Recurrence {
  const { places, period } = recurrence;
  const parts = [4, 3, 2].find(
    (count) => period % count === 0 && hitsAt(places, period / count) >= 0.8 * hitsAt(places, period),
  );
  return parts && period / parts >= MIN_FRAME_SIZE ? { ...recurrence, period: period / parts } : recurrence;
}

function hitsAt(places: readonly number[], distance: number): number {
  let hits = 0;
  let later = 0;
  for (const at of places) {
    while ((places[later] ?? Number.POSITIVE_INFINITY) < at + distance) later++;
    if (places[later] === at + distance) hits++;
  }
  return hits;
}

/** Where each word occurs, for the words that are neither rare nor everywhere. */
function wordPlaces(bytes: Uint8Array, length: number): number[][] {
  const places = new Map<number, number[]>();
  const mask = length === 4 ? 0x3fff_ffff : (1 << (8 * length)) - 1;
  let word = 0;
  for (let at = 0; at < bytes.length; at++) {
    word = ((word << 8) | (bytes[at] as number)) & mask;
    if (word === 0) continue;
    const list = places.get(word);
    if (list) list.push(at);
    else places.set(word, [at]);
  }
  return [...places.values()].filter((list) => list.length > MIN_FRAMES && list.length < bytes.length / 12);
}

/** With small packets the commonest distance is that of a frame which lost one or two of them. */
function withoutLosses({ places, period }: Recurrence, packet: number): number {
  const hits = (distance: number) => hitsAt(places, distance);
  const least = Math.max(2, hits(period) / 6);
  const longer = range(0, 5).map((lost) => period + lost * packet);
  return longer.findLast((distance) => distance < 1.3 * period && hits(distance) >= least) ?? period;
}

function cutAt(payloads: Payloads, places: readonly number[], period: number): Cut {
  const all = new Set(places);
  const starts: number[] = [];
  for (const at of places) {
    if (all.has(at + period) && at >= (starts.at(-1) ?? -period) + period) starts.push(at);
  }
  return binaryCut(payloads, "period", starts, period);
}

/** The word that gave the period may be a steady sample. Cuts again where the frame looks most like a header. */
function landmarkCuts(cut: Cut): Cut[] {
  if (cut.rows.length < 2) return [];
  const { payloads, size } = cut;
  const marks = constantBytes(cut);
  const counters = counterPlaces(cut);
  const offsetFrom = (at: number, other: number) => ((other - at + size + REACH) % size) - REACH;
  const near = (at: number, other: number) => offsetFrom(at, other) <= REACH;
  const ranked = marks
    .map(({ at, rarity }) => {
      const around = marks.filter((mark) => near(at, mark.at));
      const counted = counters.some((other) => near(at, other));
      return { at, around, score: rarity + sum(around.map((mark) => mark.rarity)) + (counted ? 10 : 0) };
    })
    .sort((a, b) => b.score - a.score);
  const chosen: typeof ranked = [];
  for (const landmark of ranked) {
    if (chosen.length < MAX_LANDMARKS && !chosen.some(({ at }) => near(at, landmark.at)))
      chosen.push(landmark);
  }
  return chosen.map(({ at, around }) => {
    // All of the bytes together are rare among samples, but one may be a battery level that changes later.
    const pattern = around
      .toSorted((a, b) => b.rarity - a.rarity)
      .slice(0, 4)
      .map((mark) => ({ offset: offsetFrom(at, mark.at), value: mark.value }));
    const cuts = [pattern, ...(pattern.length > 1 ? pattern.map((_, i) => pattern.toSpliced(i, 1)) : [])].map(
      (part) => cutAt(payloads, matches(payloads.bytes, part), size),
    );
    const merit = (one: Cut) => one.rows.length * resemblance(one) ** 4;
    return withMargins(cuts.reduce((best, other) => (merit(other) > 1.1 * merit(best) ? other : best)));
  });
}

function withMargins(cut: Cut): Cut {
  const { bytes } = cut.payloads;
  const spans = cut.spans.map(({ start, end }) => ({ start: start - MARGIN, end: end - MARGIN }));
  const rows = spans.map(({ start, end }) => {
    const row = new Uint8Array(cut.size + 2 * MARGIN);
    row.set(bytes.subarray(Math.max(0, start), end + 2 * MARGIN), Math.max(0, -start));
    return row;
  });
  return { ...cut, spans, rows };
}

/** The bytes that all frames share, other than zeros, with how unusual their value is in the stream. */
function constantBytes({ rows, size, payloads }: Cut): { at: number; value: number; rarity: number }[] {
  const counts = new Uint32Array(256);
  for (const byte of payloads.bytes) counts[byte] = (counts[byte] as number) + 1;
  const some = spread(rows, 16);
  return range(0, size).flatMap((at) => {
    const [value, count] = tally(some.map((row) => row[at] as number))[0] ?? [0, 0];
    if (value === 0 || count < 0.9 * some.length) return [];
    const rarity = Math.log2(payloads.bytes.length / (counts[value] as number));
    return [{ at, value, rarity: Math.max(0.1, rarity - 5) * (value < 16 ? 0.3 : 1) }];
  });
}

function counterPlaces(cut: Cut): number[] {
  const steps = frameSteps(cut).slice(0, 8);
  const counts = (at: number) =>
    steps.filter((step, i) => (((cut.rows[i + 1]?.[at] ?? 0) - (cut.rows[i]?.[at] ?? 0)) & 0xff) === step);
  return range(0, cut.size).filter((at) => counts(at).length >= Math.max(3, steps.length - 1));
}

function matches(bytes: Uint8Array, pattern: readonly { offset: number; value: number }[]): number[] {
  const [{ offset, value } = { offset: 0, value: -1 }] = pattern;
  const places: number[] = [];
  for (let at = bytes.indexOf(value); at >= 0; at = bytes.indexOf(value, at + 1)) {
    if (pattern.every((mark) => bytes[at - offset + mark.offset] === mark.value)) places.push(at - offset);
  }
  return places;
}
