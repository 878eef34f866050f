import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Chart } from "../../chart/chart.tsx";
import { describeMeasure, MEASURES, type Measure } from "../../chart/measures.ts";
import { HISTORY_S } from "../../state/live-feed.ts";
import { useSession } from "../../state/session.ts";
import { Choice } from "../../ui/choice.tsx";
import { Panel } from "../../ui/panel.tsx";
import { usePolled } from "../../ui/timing.ts";

export function LiveChart(): JSX.Element {
  const { station, live } = useSession();
  const [measure, setMeasure] = useState<Measure>("left_pct");
  const samples = usePolled(() => live.recent(), 125);
  const now = samples.at(-1)?.t ?? 0;
  const name = describeMeasure(measure, station.mat.value?.unit ?? "counts");
  const x = samples.map(({ t }) => (t - now) / 1000);
  const lines = [{ name, colour: "--accent", x, y: samples.map(({ figures }) => figures[measure]) }];
  return (
    <Panel
      title="Over time"
      class="live-chart"
      tools={<Choice label="Measure" options={MEASURES} value={measure} onChange={setMeasure} />}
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
