import { expect, it } from "vitest";
import { decode, encode, profileOf } from "./support.ts";

const profile = profileOf(
  { boundary: "packet" },
  { type: "text", skipLeading: 2, skipTrailing: 1 },
  { grid: { cols: 2, rows: 1 } },
);
const read = (...lines) =>
  decode(
    profile,
    lines.map((line) => Buffer.from(line)),
  );

it("skips columns of any text around the values", () => {
  expect(read("17,t=12.345,5,600,*3F\n").images).toEqual([[5, 600]]);
});

it("drops a line with a column too few or too many", () => {
  expect(read("17,1,5,600\n").stats).toMatchObject({ images: 0, dropped: 1 });
  expect(read("17,1,5,600,0,0\n").stats).toMatchObject({ images: 0, dropped: 1 });
});

it("writes zeros into skipped columns", () => {
  expect(String(Buffer.concat(encode(profile, [[5, 600]], 20).flat()))).toBe("0,0,5,600,0\n");
});

it("reads a first line that opens with a line end", () => {
  expect(read("\n1,2,3,4,5\n").images).toEqual([[3, 4]]);
});
