import type { Result } from "@sattel/app-api";
import type { Line } from "./chart.tsx";

export const MEASURES = [
  ["left_pct", "Left"],
  ["front_pct", "Front"],
  ["peak", "Peak"],
  ["sum", "Total"],
] as const;

export type Measure = (typeof MEASURES)[number][0];

export function describeMeasure(measure: Measure, unit: string): string {
  return {
    left_pct: "Load on the left, %",
    front_pct: "Load on the front, %",
    peak: `Peak pressure, ${unit}`,
    sum: `Sum of all sensors, ${unit}`,
  }[measure];
}

/** A recording's time series, over seconds or over image numbers. The line is broken at each gap. */
export function course(result: Result, measure: Measure, timed: boolean): Pick<Line, "x" | "y"> {
  const { trace, gaps } = result;
  if (!timed || !trace.t_s) return { x: trace.frame, y: trace[measure] };
  const points = [
    ...trace.t_s.map((x, i) => ({ x, y: trace[measure][i] ?? null })),
    ...gaps.map(({ from_s, to_s }) => ({ x: (from_s + to_s) / 2, y: null })),
  ].sort((a, b) => a.x - b.x);
  return { x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
}
