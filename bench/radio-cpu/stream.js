import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createEncoder, parseProfile, toHex } from "../../packages/protocol/dist/index.js";
import { createRider } from "../../packages/transport-sim/dist/index.js";

/** The one format that the Bleak agent reads. */
export const PROFILE = "packages/protocol/test/profiles/header-counter-u16le.json";
const IMAGE_MS = 1000 / 30;
const PACKET_MS = 0.4;
const PACKET_BYTES = 244;

function imagesOf(grid, count) {
  if (!process.env.SATTEL_DATA) {
    const rider = createRider({ grid });
    const images = Array.from({ length: count }, (_, n) => rider.image((n * IMAGE_MS) / 1000));
    return { source: "simulated rider", images };
  }
  const log = readFileSync(join(process.env.SATTEL_DATA, "data/pressure/bed-16x28.log"), "utf8");
  const real = log.match(/^\d.*$/gm).map((line) => line.split(",").map(Number));
  return { source: "real images", images: Array.from({ length: count }, (_, n) => real[n % real.length]) };
}

/** A capture for the lab's mat, and the lines that its images print as. */
export function matStream(count) {
  const profile = parseProfile(JSON.parse(readFileSync(PROFILE, "utf8")));
  const { service, characteristic } = profile.device;
  const { source, images } = imagesOf(profile.grid, count);
  const encoder = createEncoder(profile);
  const packets = images.flatMap((image, n) =>
    encoder
      .encode(image, PACKET_BYTES)
      .map((packet, i) => ({ t: n * IMAGE_MS + i * PACKET_MS, service, characteristic, hex: toHex(packet) })),
  );
  const capture = packets.map((packet) => `${JSON.stringify(packet)}\n`).join("");
  return { source, capture, lines: images.map((image) => image.join()) };
}
