import type { ValueMap } from "@sattel/protocol";
import type { Lane } from "../samples/lane.ts";
import { ranked, tally } from "../statistics.ts";
import type { ExpectedImage } from "./lines.ts";
import { raisedBy, unclamped } from "./value-maps.ts";

/**
 * The table is indexed by a value's lowest 17 bits. A collision only lets a false seed through, which
 * alignment rejects.
 */
const MASK = 2 ** 17 - 1;
/** If the lines fit more frames than this, they are too featureless to identify any. */
const MAX_SEEDS = 2000;
/** Counting a sample takes about as long as this many table look-ups. */
const TALLY_WORK = 2;

/** The samples of one frame, and how often each comes. */
interface Tally {
  readonly frame: number;
  readonly samples: readonly number[];
  readonly counts: readonly number[];
}

/**
 * A starting point for alignment: a frame that, under a value map, holds every value of an expected image at
 * least as often as the image does.
 */
export interface Seed {
  readonly line: ExpectedImage;
  /** Its number among the cut's frames. */
  readonly frame: number;
  readonly map: ValueMap;
}

/** The places at which a sample of a frame may lie. */
export function placeRange({ cut, placesPerByte, step }: Lane): [from: number, to: number] {
  return [-(cut.reach ?? 0) * placesPerByte, cut.size * placesPerByte - step + 1];
}

/** Finds frames for a few lines, knowing neither the wiring nor where the samples lie. */
export class SeedFinder {
  readonly #wanted: readonly { line: ExpectedImage; values: number[]; counts: number[] }[];
  readonly #table = new Int32Array(MASK + 1);
  readonly #tallies = new WeakMap<Lane, Tally[]>();
  /** The number of table look-ups so far. */
  work = 0;

  constructor(lines: readonly ExpectedImage[]) {
    this.#wanted = lines.map((line) => {
      // The highest values are the rarest, and so rule a frame out soonest. A zero may be a hole.
      const counted = tally(line.values.filter(Boolean)).sort(([a], [b]) => b - a);
      return { line, values: counted.map(([value]) => value), counts: counted.map(([, count]) => count) };
    });
  }

  /**
   * The seeds in a lane, the closest fit first. With `anyOffset`, any integer may be added to the mapped
   * values.
   */
  seedsIn(lane: Lane, shape: ValueMap, anyOffset: boolean): Seed[] {
    const table = this.#table;
    // A sensor that repeats itself gives the same seed again and again.
    const seeds = new Map<string, Seed & { slack: number }>();
    for (const { frame, samples, counts } of this.#talliesOf(lane)) {
      const values = samples.map((sample) => unclamped(sample, shape));
      for (let i = 0; i < values.length; i++)
        (table[(values[i] as number) & MASK] as number) += counts[i] as number;
      for (const wanted of this.#wanted) {
        const peak = wanted.values[0] as number;
        for (let i = 0; i < (anyOffset ? values.length : 1) && seeds.size < MAX_SEEDS; i++) {
          const shift = anyOffset ? (values[i] as number) - peak : 0;
          const slack = this.#slack(wanted.values, wanted.counts, shift);
          if (slack >= 0)
            seeds.set(`${wanted.line.number} ${shift} ${slack} ${values.length}`, {
              line: wanted.line,
              frame,
              map: raisedBy(shape, -shift),
              slack,
            });
        }
      }
      for (let i = 0; i < values.length; i++) table[(values[i] as number) & MASK] = 0;
      this.work += values.length * (anyOffset ? this.#wanted.length : 1);
    }
    return ranked([...seeds.values()], ({ slack }) => slack);
  }

  /** The distinct samples of each frame, counted once for all value maps. */
  #talliesOf(lane: Lane): Tally[] {
    const known = this.#tallies.get(lane);
    if (known) return known;
    const [from, to] = placeRange(lane);
    const tallies: Tally[] = [];
    for (const [frame, start] of lane.cut.starts.entries()) {
      const distinct: number[] = [];
      for (let place = from; place < to; place++) {
        const sample = lane.at(start, place);
        if (!Number.isNaN(sample) && (this.#table[sample & MASK] as number)++ === 0) distinct.push(sample);
      }
      tallies.push({
        frame,
        samples: distinct,
        counts: distinct.map((sample) => this.#table[sample & MASK] as number),
      });
      for (const sample of distinct) this.#table[sample & MASK] = 0;
      this.work += TALLY_WORK * (to - from);
    }
    this.#tallies.set(lane, tallies);
    return tallies;
  }

  /** How many more of these values the frame has than the line, or -1 if it lacks any. */
  #slack(values: readonly number[], counts: readonly number[], shift: number): number {
    let slack = 0;
    for (let i = 0; i < values.length; i++) {
      const spare = (this.#table[((values[i] as number) + shift) & MASK] as number) - (counts[i] as number);
      if (spare < 0) return -1;
      slack += spare;
    }
    return slack;
  }
}
