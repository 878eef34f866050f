import { analyze } from "@sattel/pressure";
import { describe, expect, it } from "vitest";
import { dice, seeds } from "./riders.ts";

const PAIR = { cols: 2, rows: 1 };
const sway = (rpm, seconds) => 0.2 * Math.sin((2 * Math.PI * rpm * seconds) / 60);

function ride(leanAt, seconds = 12, rateHz = 30) {
  return seeds(seconds * rateHz).map((count) => {
    const lean = leanAt(count / rateHz);
    return { values: [100 * (1 - lean), 100 * (1 + lean)], t: (1000 * count) / rateHz };
  });
}

const steady = ride((seconds) => sway(90, seconds));

describe("cadence", () => {
  it.each(
    Object.entries({
      "a stronger second harmonic": ride((s) => 0.4 * sway(90, s) + sway(180, s)),
      "a shift on the saddle": ride((s) => 0.3 * sway(90, s) + (s > 5 ? 0.5 : 0)),
      "a glitch": steady.with(100, { ...steady[100], values: [5000, 0] }),
      "a rise from 80 to 100": ride((s) => sway(80 + s / 6, s), 60),
      "a rest": ride((s) => (s > 20 && s < 40 ? 0 : sway(90, s)), 60),
      "a long gap": [...steady, ...steady.map(({ values, t }) => ({ values, t: t + 600_123 }))],
      "a clock that is set back": [...steady, ...steady],
      "images in bursts": steady.map(({ values, t }) => ({ values, t: 100 * Math.ceil(t / 100) })),
      "3 s": steady.slice(0, 90),
    }),
  )("is 90 rpm with %s", (_, images) => {
    expect(Math.abs(analyze(images, PAIR).cadence_rpm - 90)).toBeLessThan(1);
  });

  it.each(
    Object.entries({
      "a still rider": ride(() => 0.1),
      drift: ride((s) => 0.05 * s),
      breathing: ride((s) => sway(16, s) + 0.3 * sway(32, s), 60),
      "a tremor too small to be pedalling": ride((s) => sway(70, s) / 500),
      "no times": steady.map(({ values }) => ({ values })),
      "2 s": steady.slice(0, 60),
      "2 images a second": ride((s) => sway(80, s), 60, 2),
    }),
  )("is null for %s", (_, images) => {
    expect(analyze(images, PAIR)).toMatchObject({ cadence_rpm: null, stroke: null });
  });

  it.each([0, 0.9, 1])("is null for noise that keeps %d of its last value", (memory) => {
    for (const { normal } of seeds(40).map(dice)) {
      let lean = 0;
      const wander = () => {
        lean = memory * lean + 0.01 * normal();
        return lean;
      };
      expect(analyze(ride(wander), PAIR).cadence_rpm).toBeNull();
    }
  });

  it("gives the mean stroke, from the leftmost point", () => {
    const { stroke } = analyze(
      ride((s) => sway(77, s + 0.3), 40),
      PAIR,
    );
    expect(stroke.phase_deg).toEqual(seeds(24).map((step) => 15 * (step - 1)));
    for (const [step, degrees] of stroke.phase_deg.entries()) {
      expect(stroke.left_pct[step]).toBeCloseTo(50 + 10 * Math.cos((degrees * Math.PI) / 180), 0);
    }
  });
});
