import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Chart, type Line } from "../chart/chart.tsx";
import { course, describeMeasure, type Measure } from "../chart/measures.ts";
import { type Labelled, sensorsOf } from "../sensors/quantities.ts";
import type { Pair } from "./pair.ts";

export type Span = "time" | "stroke";

function plan(
  { before, after, obstacle }: Pair,
  measure: Measure,
  span: Span,
  quantity: Labelled | undefined,
): { lines: Line[]; xUnit: string } {
  const sides = [
    { name: "Before", colour: "--second", result: before },
    { name: "After", colour: "--accent", result: obstacle ? null : after },
  ].flatMap(({ result, ...side }) => (result ? [{ ...side, result }] : []));
  if (span === "stroke") {
    const lines = sides.map(({ result: { stroke }, ...side }) => ({
      ...side,
      x: stroke?.phase_deg ?? [],
      y: stroke?.[measure] ?? [],
    }));
    return { lines, xUnit: "°" };
  }
  const timed = sides.every(({ result }) => result.trace.t_s);
  const lines = sides.map(({ result, ...side }) => ({ ...side, ...course(result, measure, timed) }));
  const sensorLines = sides.flatMap(({ result, name, colour }) => {
    const sensor = sensorsOf(result).find(({ id }) => id === quantity?.id);
    if (!timed || !sensor) return [];
    const { label, unit, trace } = sensor;
    return { name: `${name}: ${label}, ${unit}`, colour, secondary: true, x: trace.t_s, y: trace.values };
  });
  return { lines: [...lines, ...sensorLines], xUnit: timed ? " s" : "" };
}

export function PairChart({
  pair,
  measure,
  span,
  quantity,
}: {
  pair: Pair;
  measure: Measure;
  span: Span;
  /** A sensor's quantity, drawn beside the mat's measure over time. */
  quantity?: Labelled | undefined;
}): JSX.Element {
  const { lines, xUnit } = useMemo(
    () => plan(pair, measure, span, quantity),
    [pair, measure, span, quantity],
  );
  if (lines.every(({ x }) => x.length === 0)) {
    return <p class="vacant">No cadence was found, so there is no mean pedal stroke.</p>;
  }
  const label = describeMeasure(measure, (pair.before ?? pair.after)?.unit ?? "");
  return <Chart label={label} lines={lines} xUnit={xUnit} />;
}
