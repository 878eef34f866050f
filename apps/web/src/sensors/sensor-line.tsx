import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Line } from "../chart/chart.tsx";
import type { Labelled } from "./quantities.ts";

/** Which quantity a chart shows beside the mat's line, and the control that chooses it. */
export function useSensorChoice<Q extends Labelled>(
  quantities: readonly Q[],
): [Q | undefined, JSX.Element | null] {
  const [id, setId] = useState<string>();
  const chosen = id === "" ? undefined : (quantities.find((quantity) => quantity.id === id) ?? quantities[0]);
  if (quantities.length === 0) return [undefined, null];
  const control = (
    <select
      class="sensor-choice"
      aria-label="Sensor line"
      value={chosen?.id ?? ""}
      onChange={(event) => setId(event.currentTarget.value)}
    >
      {quantities.map((quantity) => (
        <option key={quantity.id} value={quantity.id}>
          {quantity.label}
        </option>
      ))}
      <option value="">No sensor</option>
    </select>
  );
  return [chosen, control];
}

export function sensorLine({ label, unit }: Labelled, x: Line["x"], y: Line["y"]): Line {
  return { name: `${label}, ${unit}`, colour: "--sensor", secondary: true, x, y };
}
