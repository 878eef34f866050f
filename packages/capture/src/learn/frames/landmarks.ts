import { commonest, range, share, spread, sum, tally } from "../statistics.ts";
import { binaryCut, type Cut, frameSteps, type Payloads, resemblance } from "./cut.ts";

const MAX_LANDMARKS = 3;
/** How far a row reaches beyond its landmarks, which may be steady samples beside the real fields. */
const MARGIN = 32;
/** How far apart the bytes of one header may lie. */
const REACH = 8;
const MAX_MARKS = 48;
const PATTERN_BYTES = 4;
const COUNTER_WEIGHT = 30;

type Pattern = readonly { readonly offset: number; readonly value: number }[];

/** Bytes that lie close together and are the same in every frame. */
interface Landmark {
  readonly pattern: Pattern;
  readonly score: number;
}

/** The stretches from one of the places to another that are exactly a period long. */
export function cutAt(payloads: Payloads, places: readonly number[], period: number): Cut {
  const all = new Set(places);
  const starts: number[] = [];
  for (const at of places) {
    if (all.has(at + period) && at >= (starts.at(-1) ?? -period) + period) starts.push(at);
  }
  return binaryCut(payloads, "period", starts, period);
}

/** The word that gave the period may be a steady sample. Cuts again where the frame looks most like a header. */
export function landmarkCuts(cuts: readonly Cut[]): Cut[] {
  const most = Math.max(...cuts.map(({ rows }) => rows.length));
  const usable = cuts.filter(({ rows }) => rows.length >= Math.max(2, most / 2));
  const [landmarks = []] = usable.map(landmarksOf).sort((a, b) => (b[0]?.score ?? 0) - (a[0]?.score ?? 0));
  return landmarks.map(({ pattern }) => withMargins(cutByPattern(cuts[0] as Cut, pattern)));
}

/** 1 for bytes that occur no more often than frames do, and less for commoner ones. */
export function purity(places: readonly number[], frames: number): number {
  return Math.min(1, (1.1 * frames) / places.length);
}

/** The likeliest first. */
function landmarksOf(cut: Cut): Landmark[] {
  const marks = constantBytes(cut)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MAX_MARKS);
  const counters = counterPlaces(cut);
  const offsetFrom = (at: number, other: number) => ((other - at + cut.size + REACH) % cut.size) - REACH;
  const near = (at: number, other: number) => offsetFrom(at, other) <= REACH;
  const ranked = marks.map(({ at, weight }) => {
    const around = marks.filter((mark) => near(at, mark.at));
    const counted = counters.some((other) => near(at, other));
    return {
      at,
      pattern: around
        .slice(0, PATTERN_BYTES)
        .map((mark) => ({ offset: offsetFrom(at, mark.at), value: mark.value })),
      score: weight + sum(around.map((mark) => mark.weight)) + (counted ? COUNTER_WEIGHT : 0),
    };
  });
  const chosen: typeof ranked = [];
  for (const landmark of ranked.sort((a, b) => b.score - a.score)) {
    if (chosen.length < MAX_LANDMARKS && !chosen.some(({ at }) => near(at, landmark.at)))
      chosen.push(landmark);
  }
  return chosen;
}

/** One byte of the pattern may be a battery level that changes later, so each is also left out in turn. */
function cutByPattern({ payloads, size }: Cut, pattern: Pattern): Cut {
  const patterns = [pattern, ...(pattern.length > 1 ? pattern.map((_, i) => pattern.toSpliced(i, 1)) : [])];
  // In frames that fill their packets, a marker keeps its place in the packet, which tells it from samples.
  const usual = matches(payloads.bytes, pattern);
  const phase = commonest(usual.map((at) => at % payloads.full));
  const inPhase = (at: number) => at % payloads.full === phase;
  const keepsPhase = size % payloads.full === 0 && share(usual, inPhase) > 0.8;
  const rated = patterns.map((part, i) => {
    const places = matches(payloads.bytes, part).filter((at) => !keepsPhase || inPhase(at));
    const cut = cutAt(payloads, places, size);
    const found = cut.rows.length * purity(places, payloads.bytes.length / size);
    return { cut, merit: found * resemblance(cut) ** 4 * (i === 0 ? 1.3 : 1) };
  });
  return rated.reduce((best, other) => (other.merit > best.merit ? other : best)).cut;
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

/** The bytes that all frames share, other than zeros, weighted by how much they look like a marker. */
function constantBytes({ rows, size, payloads }: Cut): { at: number; value: number; weight: number }[] {
  const counts = new Uint32Array(256);
  for (const byte of payloads.bytes) counts[byte] = (counts[byte] as number) + 1;
  const some = spread(rows, 16);
  const marks = range(0, size).flatMap((at) => {
    const values = some.map((row) => row[at] as number);
    // Most places change too often to be worth a count.
    if (values.slice(0, 4).every((value, i) => value === 0 || value !== values[i + 1])) return [];
    const [value, count] = tally(values)[0] ?? [0, 0];
    if (value === 0 || count < 0.7 * some.length) return [];
    const rarity = Math.log2(payloads.bytes.length / (counts[value] as number));
    if (rarity < 3) return [];
    return [
      { at, value, weight: Math.max(1, rarity - 4) * (value < 16 ? 0.2 : 1) * (count / some.length) ** 4 },
    ];
  });
  // The steady upper bytes of samples stand alone. Those of a marker stand together.
  return marks.map((mark, i) => {
    const beside = [marks[i - 1], marks[i + 1]].filter(
      (other) => other && Math.abs(other.at - mark.at) === 1,
    );
    return { ...mark, weight: mark.weight * (1 + sum(beside.map((other) => other?.weight ?? 0))) };
  });
}

function counterPlaces(cut: Cut): number[] {
  const steps = frameSteps(cut).slice(0, 8);
  const counts = (at: number) =>
    steps.filter((step, i) => (((cut.rows[i + 1]?.[at] ?? 0) - (cut.rows[i]?.[at] ?? 0)) & 0xff) === step);
  return range(0, cut.size).filter((at) => counts(at).length >= Math.max(3, steps.length - 1));
}

function matches(bytes: Uint8Array, pattern: Pattern): number[] {
  const [{ offset, value } = { offset: 0, value: -1 }] = pattern;
  const places: number[] = [];
  for (let at = bytes.indexOf(value); at >= 0; at = bytes.indexOf(value, at + 1)) {
    if (pattern.every((mark) => bytes[at - offset + mark.offset] === mark.value)) places.push(at - offset);
  }
  return places;
}
