import { DEFAULT_GRID, type Grid, type Orientation } from "@sattel/protocol";
import type { Row } from "../frames/columns.ts";
import type { Cut } from "../frames/cut.ts";
import { groupBy, range, spread, sum } from "../statistics.ts";
import { FieldCosts } from "./field-costs.ts";
import { lanesOf, type Placement, placementsOf, type Reading, sampleOrder } from "./placement.ts";
import { isLoaded } from "./plausibility.ts";
import { gridsOf, roughness } from "./roughness.ts";

const LINES_COMPARED = 12;

/** The plainest first. */
export const ORIENTATIONS: readonly Orientation[] = /* @__PURE__ */ range(0, 16).map((bits) => ({
  transpose: (bits & 4) > 0,
  flipCols: (bits & 1) > 0,
  flipRows: (bits & 2) > 0,
  serpentine: (bits & 8) > 0,
}));

/** Images known from elsewhere, to be found in frames whatever the order of their samples. */
export class ExpectedImages {
  readonly count: number;
  /** The likeliest first. */
  readonly grids: readonly Grid[];
  readonly #byFingerprint: Map<number, Row[]>;
  readonly #orders = new Map<string, Row>();

  /** There must be an image, and all must have one length. */
  constructor(images: readonly Row[], grid: Grid | undefined) {
    const loaded = images.filter(isLoaded);
    this.count = images[0]?.length ?? 0;
    this.grids = grid ? [grid] : likelyGrids(spread(loaded, LINES_COMPARED), this.count);
    this.#byFingerprint = groupBy(loaded, (image) => runningPrints(image).at(-1) as number);
  }

  /** Whether the values are those of an expected image, in any order. */
  holds(image: Row): boolean {
    return this.#byFingerprint.has(runningPrints(image).at(-1) as number);
  }

  /** The readings that give the most expected images, the best explained first. */
  read(cuts: readonly Cut[]): Reading[] {
    const found = cuts.flatMap((cut) => this.#readCut(cut));
    const most = Math.max(...found.map(({ hits }) => hits));
    return found
      .filter(({ hits }) => hits >= 0.7 * most)
      .sort((a, b) => (a.cut === b.cut ? b.hits - a.hits : 0) || a.cost - b.cost);
  }

  orderOf({ grid, orientation }: Pick<Reading, "grid" | "orientation">): Row {
    const key = `${grid.cols} ${Object.values(orientation)}`;
    const order = this.#orders.get(key) ?? sampleOrder(grid, orientation);
    this.#orders.set(key, order);
    return order;
  }

  #readCut(cut: Cut): (Reading & { hits: number })[] {
    const costs = new FieldCosts(cut);
    const readings = lanesOf(cut, cut.rows, this.count).flatMap((lane) => {
      const placements = placementsOf(cut, lane, this.count);
      const prints = placements.length > 0 ? lane.rows.map(runningPrints) : [];
      return placements.flatMap((placement) => this.#arrange(placement, prints));
    });
    const most = Math.max(...readings.map(({ hits }) => hits));
    const doubt = cut.secondChoice ? 20 : 0;
    return readings
      .filter(({ hits }) => hits === most)
      .map((reading) => ({ ...reading, cost: costs.of(reading).cost + doubt }));
  }

  /** The grids and orientations under which frames with the right values are expected images. */
  #arrange(placement: Placement, prints: readonly Int32Array[]): (Reading & { hits: number })[] {
    const { lane, first, count } = placement;
    const alike = prints.flatMap((print, i) => {
      const images = this.#byFingerprint.get(
        ((print[first + count] as number) - (print[first] as number)) | 0,
      );
      return images ? [{ row: lane.rows[i] as Row, images }] : [];
    });
    if (alike.length === 0) return [];
    const compared = spread(alike, LINES_COMPARED);
    return this.grids.flatMap((grid) =>
      ORIENTATIONS.flatMap((orientation) => {
        const order = this.orderOf({ grid, orientation });
        const hits = compared.filter(({ row, images }) =>
          images.some((image) => isAt(image, row, first, order)),
        );
        return hits.length > 0
          ? [
              {
                ...placement,
                grid,
                orientation,
                cost: 0,
                hits: (hits.length * alike.length) / compared.length,
              },
            ]
          : [];
      }),
    );
  }
}

function isAt(image: Row, samples: Row, first: number, order: Row): boolean {
  for (let i = 0; i < image.length; i++) if (image[i] !== samples[first + (order[i] as number)]) return false;
  return true;
}

/** Running sums of scrambled values: the difference of two is a fingerprint of what lies between, in any order. */
function runningPrints(values: Row): Int32Array {
  const prints = new Int32Array(values.length + 1);
  for (let i = 0; i < values.length; i++) {
    const mixed = Math.imul(values[i] as number, 0x9e37_79b1);
    prints[i + 1] = (prints[i] as number) + Math.imul(mixed ^ (mixed >>> 15), 0x85eb_ca6b);
  }
  return prints;
}

function likelyGrids(images: readonly Row[], count: number): Grid[] {
  const cost = ({ cols, rows }: Grid) => {
    if (cols === DEFAULT_GRID.cols && rows === DEFAULT_GRID.rows) return 0;
    const fold = { length: cols, lines: rows, serpentine: false };
    return sum(images.map((image) => roughness(image, 0, fold, false)));
  };
  const grids = gridsOf(count, 2, 16).sort((a, b) => cost(a) - cost(b));
  return grids.length > 0 ? grids : [{ cols: count, rows: 1 }];
}
