import { compare } from "@sattel/pressure";
import { describe, expect, it } from "vitest";
import { changed, figuresOf, simulated } from "./faulty-mats.ts";
import { ride } from "./rides.ts";

const [before, again, heavier] = [
  ride(1, { seconds: 8 }),
  ride(2, { seconds: 8 }),
  ride(3, { seconds: 8, load: 1.1 }),
];
const row = ({ changes }, wanted) => changes.find(({ key }) => key === wanted);
const codes = ({ notes }) => notes.map(({ code }) => code);

describe("a comparison of rides", () => {
  it("has an interval that holds the true change", () => {
    const { change_pct, interval, stands_out, before: sum } = row(compare(before, heavier), "sum");
    expect(change_pct).toBeCloseTo(10, 0);
    expect(interval[0]).toBeLessThan(0.1 * sum);
    expect(interval[1]).toBeGreaterThan(0.1 * sum);
    expect(stands_out).toBe(true);
  });

  it("has an interval for every figure, also after storing", () => {
    const stored = JSON.parse(JSON.stringify(before));
    const comparison = compare(stored, again);
    expect(comparison.changes.filter(({ change, interval }) => change !== null && !interval)).toEqual([]);
    expect(comparison.notes).toEqual([]);
    expect(JSON.stringify(stored.variation).length).toBeLessThan(5000);
  });

  it("has margins that blank the same position, and keep a true change", () => {
    const shown = ({ difference_image, margin_image }) =>
      difference_image.filter((value, cell) => Math.abs(value) > margin_image[cell]).length;
    expect(shown(compare(before, again))).toBe(0);
    expect(shown(compare(before, heavier))).toBeGreaterThan(100);
  });

  it("has no interval for a result that was stored without its variation", () => {
    const { variation, ...stored } = before;
    const comparison = compare(stored, heavier);
    expect(row(comparison, "sum")).toMatchObject({
      change_pct: expect.closeTo(10, 0),
      interval: null,
      stands_out: null,
    });
    expect(comparison.margin_image).toBeNull();
    expect(codes(comparison)).toEqual(["no-interval"]);
  });

  it.each([
    ["mask", { mask: "standard" }],
    ["warnings", { warnings: [{ code: "dead-line", message: "", cells: [], spoils: [] }] }],
    ["threshold", { threshold: 30 }],
  ])("notes a difference in %s", (code, difference) => {
    expect(codes(compare(before, { ...again, ...difference }))).toEqual([code]);
    expect(codes(compare({ ...before, ...difference }, { ...again, ...difference }))).toEqual([]);
  });
});

it("does not take a glitch for a change", () => {
  const ride = simulated(0, {}, 200);
  const glitched = changed(ride, (value, col, row, n) => (n === 50 && col === 7 && row === 5 ? 4095 : value));
  const { changes } = compare(figuresOf(ride), figuresOf(glitched));
  expect(changes.find(({ key }) => key === "peak")).toMatchObject({
    after: 4095,
    in_doubt: true,
    stands_out: null,
  });
  expect(changes.filter(({ stands_out }) => stands_out)).toEqual([]);
});
