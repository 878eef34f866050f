import { join } from "node:path";
import { describe, it } from "vitest";

const folder = process.env.SATTEL_DATA;

/**
 * Declares tests on outside data, which the repository does not hold. `define` gets a function that
 * turns a name such as `data/pressure/tekscan.csv` into its path under SATTEL_DATA.
 */
export function describeWithData(title, define) {
  if (folder) return describe(title, () => define((name) => join(folder, name)));
  process.stderr.write(`Skipped "${title}": SATTEL_DATA is not set.\n`);
  return describe(title, () => it.skip("skipped: SATTEL_DATA is not set", () => {}));
}
