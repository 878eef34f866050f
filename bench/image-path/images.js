import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRider } from "@sattel/transport-sim";

/** Images of 16 x 28 values, and where they are from. */
export function sampleImages() {
  const folder = process.env.SATTEL_DATA;
  if (folder) {
    const lines = readFileSync(join(folder, "data/pressure/bed-16x28.log"), "utf8").trim().split("\n");
    return { origin: "real images", images: lines.map((line) => Uint16Array.from(line.split(","), Number)) };
  }
  const images = [];
  for (const image of createRider().source(60)()) if (images.push(image) === 80) break;
  return { origin: "simulated rider", images };
}
