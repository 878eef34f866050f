import type { Place } from "../types.ts";
import { distance, type Pair, type Scene } from "./pairs.ts";
import { findPeaks, isOnGrid, type Peak } from "./peaks.ts";

// A hill is the raised area around a peak. Under a real sitter it is lumpy, and its highest cell wanders.

/** A hill's top lies within this share of the distance between the bones from its peak. */
const TOP_REACH = 0.45;
const MIN_REACH_CELLS = 2;
/** A hill's extent is the area above this share of its height, within this share of the distance. */
const EXTENT = { height: 0.6, reach: 0.8 };
/** The window for the centre, in radii of that area. So a broad, low hill is averaged over more cells. */
const WINDOW_RADII = 1.3;
/** Only the pressure above this share of the peak's height counts towards the centre. */
const BASE = 0.35;
/** The centre settles to a hundredth of a cell well within this many rounds. */
const ROUNDS = 12;
/** A centre that is further from the peak than this share of the distance is a second reading of the hill. */
const MAX_SHIFT = 0.18;
/** A cell within this share of the image's highest value may be clipped. */
const MIN_FLAT_HEIGHT = 0.95;
/** The top of an unclipped hill is smaller than this share of the squared distance, or covers just 2 x 2 cells. */
const MAX_FLAT_AREA = 0.06;
const MAX_FLAT_CELLS = 4;
/** Two summits compete if the lower has this share of the higher one's height. */
const MIN_RIVAL_HEIGHT = 0.9;
/** A summit must keep this share of the hill's height when smoothed, or it is only a hot cell. */
const MIN_SUMMIT_SUPPORT = 0.8;
/** Two readings differ if their distances do by this share. */
export const MIN_RIVAL_GAP = 0.2;

/** The centre of pressure of a hill's upper part, found by mean shift. It is null if that is far from the peak. */
export function centreOfHill(peak: Peak, pair: Pair, scene: Scene): Place | null {
  const above = (share: number): number => scene.background + share * (peak.height - scene.background);
  const middle = (pair.left.col + pair.right.col) / 2;
  const side = Math.sign(peak.col - middle);
  const ownShare = (col: number): number => Math.max(0, Math.min(1, 0.5 + side * (col - middle)));
  const extent = cellsAround(peak, EXTENT.reach * pair.width, scene).filter(
    ({ col, row }) => ownShare(col) > 0.5 && scene.smooth(col, row) > above(EXTENT.height),
  );
  const reach = WINDOW_RADII * Math.sqrt((extent.length * scene.aspect) / Math.PI);
  let centre: Place = peak;
  for (let round = 0; round < ROUNDS; round++) {
    let [cols, rows, total] = [0, 0, 0];
    for (const { col, row, weight } of cellsAround(centre, reach, scene)) {
      const load = ownShare(col) * weight * Math.max(0, scene.withoutSpikes(col, row) - above(BASE));
      cols += load * col;
      rows += load * row;
      total += load;
    }
    if (total > 0) centre = { col: cols / total, row: rows / total };
  }
  return distance(centre, peak, scene.aspect) <= MAX_SHIFT * pair.width ? centre : null;
}

/** Whether so much of the hill's top is cut off that the bone could lie anywhere beneath it. */
export function isClipped(peak: Peak, pair: Pair, scene: Scene): boolean {
  const values = cellsAround(peak, TOP_REACH * pair.width, scene).map(({ col, row }) =>
    scene.image(col, row),
  );
  const top = values.reduce((most, value) => Math.max(most, value), 0);
  const flat = values.filter((value) => value >= MIN_FLAT_HEIGHT * top).length;
  return flat > MAX_FLAT_CELLS && flat * scene.aspect > MAX_FLAT_AREA * pair.width ** 2;
}

/** Whether the hill has two summits of about one height, side by side, of which either could be the bone. */
export function hasTwoSummits(peak: Peak, pair: Pair, scene: Scene): boolean {
  const [highest, ...others] = findPeaks(scene.image, scene.grid).filter(
    (summit) =>
      distance(summit, peak, scene.aspect) < TOP_REACH * pair.width &&
      scene.smooth(summit.col, summit.row) >= MIN_SUMMIT_SUPPORT * peak.height,
  );
  return others.some(
    ({ col, height }) =>
      highest &&
      height >= MIN_RIVAL_HEIGHT * highest.height &&
      Math.abs(col - highest.col) > MIN_RIVAL_GAP * pair.width,
  );
}

function cellsAround(centre: Place, radius: number, { grid, aspect }: Scene): (Place & { weight: number })[] {
  const reach = Math.max(MIN_REACH_CELLS, radius);
  const cells = [];
  for (let row = Math.ceil(centre.row - reach / aspect); row <= centre.row + reach / aspect; row++) {
    for (let col = Math.ceil(centre.col - reach); col <= centre.col + reach; col++) {
      const weight = 1 - (distance(centre, { col, row }, aspect) / reach) ** 2;
      if (weight > 0 && isOnGrid(col, row, grid)) cells.push({ col, row, weight });
    }
  }
  return cells;
}
