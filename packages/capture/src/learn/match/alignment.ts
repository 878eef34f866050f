import type { ValueMap } from "@sattel/protocol";
import type { Lane } from "../samples/lane.ts";
import { groupBy, range } from "../statistics.ts";
import type { ExpectedImage } from "./lines.ts";
import { placeRange, type Seed } from "./seeds.ts";
import { mapped } from "./value-maps.ts";

/** How many frames beyond its expected position are searched for a line's frame. */
const FRAMES_SEARCHED = 60;
/** A seed is abandoned if this many lines around it match no frame before any line matches one. */
const MISSES_ALLOWED = 12;

/**
 * Cells that have had equal values so far, and the places in the frame that had those values in every matched
 * pair.
 */
export interface Group {
  readonly cells: readonly number[];
  readonly places: readonly number[];
  /** Whether the cells were ever above 0. If not, they may also be holes. */
  readonly pressed: boolean;
}

/** Expected images paired with the frames that carry them, and the places that each cell can still have. */
export interface Alignment {
  readonly lane: Lane;
  readonly map: ValueMap;
  readonly pairs: readonly { readonly line: ExpectedImage; readonly start: number }[];
  readonly groups: readonly Group[];
}

/** Pairs each line in turn, outwards from the seed, with the nearest frame that agrees with all pairs so far. */
export function align(lane: Lane, seed: Seed, lines: readonly ExpectedImage[]): Alignment {
  const { starts } = lane.cut;
  const { map } = seed;
  const valueIn =
    (start: number) =>
    (place: number): number =>
      mapped(lane.at(start, place), map);
  const everything = {
    cells: range(0, seed.line.values.length),
    places: range(...placeRange(lane)),
    pressed: false,
  };
  const pairs = [{ line: seed.line, start: starts[seed.frame] as number }];
  let groups = refined([everything], seed.line, valueIn(starts[seed.frame] as number));

  const at = lines.indexOf(seed.line);
  const sides = [lines.slice(at + 1), lines.slice(0, at).reverse()].map((rest) => ({ rest, ...seed }));
  let misses = 0;
  for (let i = 0; i < lines.length && groups && (pairs.length > 1 || misses < MISSES_ALLOWED); i++) {
    for (const side of sides) {
      const line = side.rest[i];
      if (!line) continue;
      const ahead = line.number - side.line.number;
      const frame = framesBetween(side.frame, ahead, starts.length).find((frame) => {
        const next = refined(groups as Group[], line, valueIn(starts[frame] as number));
        if (next) groups = next;
        return next;
      });
      if (frame === undefined) {
        misses++;
        continue;
      }
      Object.assign(side, { line, frame });
      pairs.push({ line, start: starts[frame] as number });
    }
  }
  return { lane, map, pairs, groups: groups ?? [] };
}

/**
 * The frames in the direction of `ahead`, in the order to try them: from `ahead` frames away back to `from`,
 * then further out.
 */
function framesBetween(from: number, ahead: number, count: number): number[] {
  const direction = Math.sign(ahead);
  const distances = [
    ...range(1, Math.abs(ahead) + 1).reverse(),
    ...range(Math.abs(ahead) + 1, Math.abs(ahead) + FRAMES_SEARCHED),
  ];
  return distances
    .map((distance) => from + direction * distance)
    .filter((frame) => frame >= 0 && frame < count);
}

/**
 * Splits the groups by one more pair of a line and a frame, the smallest first. Returns undefined if a cell
 * has no place left.
 */
function refined(
  groups: readonly Group[],
  { values }: ExpectedImage,
  valueAt: (place: number) => number,
): Group[] | undefined {
  const result: Group[] = [];
  for (const group of groups) {
    const { cells, places, pressed } = group;
    if (places.length === 1 && pressed) {
      if (valueAt(places[0] as number) !== values[cells[0] as number]) return undefined;
      result.push(group);
      continue;
    }
    const placesOf = groupBy(places, valueAt);
    for (const [value, same] of groupBy(cells, (cell) => values[cell] as number)) {
      const part = { cells: same, places: placesOf.get(value) ?? [], pressed: pressed || value > 0 };
      if (part.pressed && part.places.length < same.length) return undefined;
      result.push(part);
    }
  }
  return result.length === groups.length ? result : result.sort((a, b) => a.places.length - b.places.length);
}
