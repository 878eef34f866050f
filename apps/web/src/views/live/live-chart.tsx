import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Chart, type Line } from "../../chart/chart.tsx";
import { describeMeasure, MEASURES, type Measure } from "../../chart/measures.ts";
import { sensorLine, useSensorChoice } from "../../sensors/sensor-line.tsx";
import { HISTORY_S } from "../../state/live-feed.ts";
import { usePageState } from "../../state/page-state.ts";
import { Choice } from "../../ui/choice.tsx";
import { Panel } from "../../ui/panel.tsx";
import { usePolled } from "../../ui/timing.ts";

export function LiveChart(): JSX.Element {
  const { station, live, sensors } = usePageState();
  const [measure, setMeasure] = useState<Measure>("left_pct");
  const samples = usePolled(() => live.recent(), 125);
  const [quantity, sensorChoice] = useSensorChoice(sensors.quantities.value);
  const readings = quantity ? sensors.history(quantity) : [];
  const now = Math.max(samples.at(-1)?.t ?? 0, readings.at(-1)?.t ?? 0);
  const ago = ({ t }: { t: number }): number => (t - now) / 1000;
  const name = describeMeasure(measure, station.mat.value?.unit ?? "counts");
  const x = samples.map(ago);
  const lines: Line[] = [{ name, colour: "--accent", x, y: samples.map(({ figures }) => figures[measure]) }];
  if (quantity)
    lines.push(
      sensorLine(
        quantity,
        readings.map(ago),
        readings.map(({ value }) => value),
      ),
    );
  return (
    <Panel
      title="Over time"
      class="live-chart"
      tools={
        <div class="row">
          {sensorChoice}
          <Choice label="Measure" options={MEASURES} value={measure} onChange={setMeasure} />
        </div>
      }
    >
      <Chart
        label={`${name}, over the last ${HISTORY_S} seconds`}
        lines={lines}
        xUnit=" s"
        xRange={[-HISTORY_S, 0]}
      />
    </Panel>
  );
}
