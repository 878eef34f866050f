import { bedImages, riderImages } from "./loads.ts";
import { captureOf, randomOf } from "./support.ts";
import { transmit } from "./wire.ts";

export const grid = { cols: 16, rows: 28 };
export const MAT = {
  layout: "packets",
  packetSize: 244,
  type: "u16le",
  header: [{ hex: "efbe" }, { live: "counter", size: 2, order: "le" }, { live: "battery", size: 1 }],
  trailer: [],
};
export const session = (seed, count = 40, model = riderImages, mat = MAT) => {
  const images = model(grid, count, randomOf(seed));
  return { images, packets: transmit(mat, images, randomOf(seed)) };
};
export const upTo = (count) => [...Array(count).keys()];
export const { images, packets } = session(1);
export const bed = session(7, 40, bedImages).images;

/** A capture in which row `r` and column `c` of each image are sent as `rows[r]` and `cols[c]`. */
export function wired(loads, rows, cols = upTo(16), mat = MAT) {
  const frames = loads.map((image) => {
    const samples = [];
    for (const [cell, value] of image.entries()) samples[16 * rows[cell >> 4] + cols[cell % 16]] = value;
    return samples;
  });
  return captureOf(transmit(mat, frames, randomOf(1)));
}
