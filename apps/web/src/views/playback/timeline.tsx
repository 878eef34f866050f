import type { Result } from "@sattel/app-api";
import { imageFigures } from "@sattel/pressure";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Chart } from "../../chart/chart.tsx";
import { course, describeMeasure, MEASURES, type Measure } from "../../chart/measures.ts";
import { sharedDecimals } from "../../format.ts";
import { matOf } from "../../map/geometry.ts";
import { markedUnit, sensorsOf, valueAt } from "../../sensors/quantities.ts";
import { sensorLine, useSensorChoice } from "../../sensors/sensor-line.tsx";
import { Balance } from "../../ui/balance.tsx";
import { Choice } from "../../ui/choice.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Readouts } from "../../ui/readout.tsx";
import { usePolled } from "../../ui/timing.ts";
import { PlayBar } from "./play-bar.tsx";
import type { Player } from "./player.ts";

export function Timeline({ player, result }: { player: Player; result: Result }): JSX.Element {
  const [measure, setMeasure] = useState<Measure>("left_pct");
  const timed = result.trace.t_s !== null;
  const name = describeMeasure(measure, result.unit);
  const sensors = useMemo(() => (timed ? sensorsOf(result) : []), [result, timed]);
  const [quantity, sensorChoice] = useSensorChoice(sensors);
  const lines = useMemo(
    () => [
      { name, colour: "--accent", ...course(result, measure, timed) },
      ...(quantity ? [sensorLine(quantity, quantity.trace.t_s, quantity.trace.values)] : []),
    ],
    [name, result, measure, timed, quantity],
  );
  const frame = usePolled(() => player.frame, 100);
  const figures =
    frame?.values.length === result.mean_image.length ? imageFigures(frame.values, matOf(result)) : null;
  const seconds = timed ? (frame?.t ?? 0) / 1000 : null;
  const readings = sensors.map((sensor) => {
    const value = valueAt(sensor, seconds ?? 0);
    return { label: sensor.label, value, unit: markedUnit(sensor), decimals: sharedDecimals(value) };
  });
  return (
    <Panel
      title="Over time"
      class="playback-timeline"
      tools={
        <div class="row">
          {sensorChoice}
          <Choice label="Measure" options={MEASURES} value={measure} onChange={setMeasure} />
        </div>
      }
    >
      <Chart label={name} lines={lines} xUnit={timed ? " s" : ""} marker={seconds ?? frame?.index ?? 0} />
      <PlayBar player={player} frames={result.frames} seconds={seconds} />
      {readings.length > 0 && <Readouts readings={readings} />}
      <Balance first="Left" second="Right" share={figures?.left_pct} />
      <Balance first="Front" second="Rear" share={figures?.front_pct} />
    </Panel>
  );
}
