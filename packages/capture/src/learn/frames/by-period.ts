import { groupBy, range } from "../statistics.ts";
import { type Cut, MIN_FRAME_SIZE, MIN_FRAMES, type Payloads, resemblance } from "./cut.ts";
import { cutAt, landmarkCuts, purity } from "./landmarks.ts";

const WORD_LENGTHS = [1, 2, 4];
/** A marker may also occur among the samples, so its next few occurrences count and not only the next. */
const LOOK_AHEAD = 4;
const MAX_PERIOD = 20_000;
const PERIODS_COMPARED = 12;
const WORDS_RATED = 200;
const WORDS_TRIED = 4;
const MAX_PERIODS = 2;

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
  const rated = likeliest.map((recurrence) => {
    const period = withoutLosses(recurrence, payloads.full);
    return {
      period,
      merit: resemblance(cutAt(payloads, recurrence.places, period)) * Math.sqrt(recurrence.score),
    };
  });
  const periods: number[] = [];
  for (const { period } of rated.sort((a, b) => b.merit - a.merit)) {
    if (periods.length < MAX_PERIODS && periods.every((other) => period % other !== 0)) periods.push(period);
  }
  return periods.flatMap((period, rank) =>
    landmarkCuts(wordCuts(payloads, found, period)).map((cut, i) => ({ ...cut, secondChoice: rank + i > 0 })),
  );
}

/** Several, because a word that recurs at two places in the frame gives rows that are out of line. */
function wordCuts(payloads: Payloads, found: readonly Recurrence[], period: number): Cut[] {
  const { bytes } = payloads;
  const rated = found.slice(0, WORDS_RATED).map(({ places }) => {
    // Steady samples are mostly small numbers.
    const large = [0, 1].filter((back) =>
      places.slice(0, 3).every((at) => (bytes[at - back] ?? 0) >= 16),
    ).length;
    return {
      places,
      score: (2 + large) * hitsAt(places, period) * purity(places, bytes.length / period) ** 2,
    };
  });
  const best = rated.sort((a, b) => b.score - a.score).slice(0, WORDS_TRIED);
  return best
    .filter(({ score }) => score >= 0.4 * (best[0]?.score ?? 0))
    .map(({ places }) => cutAt(payloads, places, period));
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
      const score = (count / (Math.max(places.length, frames) + 2)) * purity(places, frames);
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
