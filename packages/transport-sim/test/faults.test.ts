import { createRider, parseScenario } from "@sattel/transport-sim";
import { describe, expect, it } from "vitest";

const image = (faults, seconds = 0, rest = {}) => [...createRider({ faults, ...rest }).image(seconds)];
const added = (faults, seconds) => {
  const clean = image(undefined, seconds);
  return image(faults, seconds).map((value, cell) => value - clean[cell]);
};

describe("a simulated mat's faults", () => {
  it("add noise that changes, and offsets that do not", () => {
    expect(new Set(added({ noise: 3 }, 0))).toEqual(new Set([0, 1, 2, 3]));
    expect(added({ noise: 3 }, 1)).not.toEqual(added({ noise: 3 }, 0));
    expect(new Set(added({ offset: 2 }, 0))).toEqual(new Set([0, 1, 2]));
    expect(added({ offset: 2 }, 1)).toEqual(added({ offset: 2 }, 0));
  });

  it("clip, kill lines and stick cells, and leave the rest as it was", () => {
    const faults = { ceiling: 255, deadCols: [3], deadRows: [20], stuck: [{ col: 0, row: 0, value: 90 }] };
    const expected = image().map((value, cell) =>
      cell % 16 === 3 || cell >> 4 === 20 ? 0 : Math.min(255, value),
    );
    expect(image(faults)).toEqual([90, ...expected.slice(1)]);
  });

  it("make one cell jump", () => {
    expect(image({ glitches: 1 }).filter((value) => value === 4095)).toHaveLength(1);
  });

  it("move the saddle off centre", () => {
    const centred = image(undefined, 0, { noise: 0 });
    const moved = image({ offCentreMm: 10 }, 0, { noise: 0 });
    expect(moved).toEqual(centred.map((_, cell) => (cell % 16 === 0 ? 0 : centred[cell - 1])));
  });

  it("are checked, in a scenario too", () => {
    expect(() => image({ deadCols: [16] })).toThrow("column 16, outside the 16 x 28 grid");
    expect(() => parseScenario({ mats: [{ rider: { faults: { nosie: 3 } } }] })).toThrow(
      /nosie is not a known key/,
    );
  });
});
