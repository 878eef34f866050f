import { LearnError, orient } from "@sattel/capture";
import { createEncoder, parseProfile, referenceProfile } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { decode } from "./support.ts";

const { grid } = referenceProfile;

describe("orient", () => {
  const press = (col, row) =>
    Uint16Array.from({ length: 448 }, (_, i) => (Math.hypot((i % 16) - col, (i >> 4) - row) < 2 ? 300 : 0));
  const [nose, left] = [press(8, 2), press(2, 22)];
  const flags = (bits) => ({
    transpose: bits > 3,
    flipCols: (bits & 1) > 0,
    flipRows: (bits & 2) > 0,
    serpentine: true,
  });

  it.each([0, 1, 2, 3, 4, 5, 6, 7])("finds orientation %i from the images as sent", (bits) => {
    const mat = parseProfile({ ...referenceProfile, orientation: flags(bits) });
    const encoder = createEncoder(mat);
    const sent = [nose, left].flatMap((image) => encoder.encode(image, 244));
    const header = mat.framing.header.map((field) =>
      field.type === "grid" && bits > 3 ? { ...field, first: "rows" } : field,
    );
    const asSent = parseProfile({
      ...mat,
      grid: bits > 3 ? { cols: 28, rows: 16 } : grid,
      framing: { ...mat.framing, header },
      orientation: { serpentine: true },
    });
    const seen = decode(asSent, sent);
    expect(orient(asSent, { nose: seen[0], left: seen[1] })).toEqual(mat);
  });

  it.each([
    ["no press", { nose: new Uint16Array(448), left }],
    ["a press in the middle", { nose: press(8, 14), left }],
    ["the nose twice", { nose, left: nose }],
    ["both sides", { nose, left: left.map((value, i) => value + press(13, 22)[i]) }],
    ["another grid", { nose: [1, 2], left }],
  ])("refuses %s", (_, presses) => {
    expect(() => orient(referenceProfile, presses)).toThrow(LearnError);
  });
});
