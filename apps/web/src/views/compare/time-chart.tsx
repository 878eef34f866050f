import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { describeMeasure, MEASURES, type Measure } from "../../chart/measures.ts";
import type { Pair } from "../../recordings/pair.ts";
import { PairChart, type Span } from "../../recordings/pair-chart.tsx";
import { quantitiesOf } from "../../sensors/quantities.ts";
import { useSensorChoice } from "../../sensors/sensor-line.tsx";
import { Choice } from "../../ui/choice.tsx";
import { Panel } from "../../ui/panel.tsx";

const SPANS = [
  ["time", "Over time"],
  ["stroke", "Pedal stroke"],
] as const;

export function TimeChart({ pair }: { pair: Pair }): JSX.Element {
  const [measure, setMeasure] = useState<Measure>("left_pct");
  const [span, setSpan] = useState<Span>("time");
  const quantities = useMemo(() => quantitiesOf(pair.before, pair.after), [pair]);
  const [quantity, sensorChoice] = useSensorChoice(quantities);
  const tools = (
    <div class="row">
      {span === "time" && sensorChoice}
      <Choice label="Span" options={SPANS} value={span} onChange={setSpan} />
      <Choice label="Measure" options={MEASURES} value={measure} onChange={setMeasure} />
    </div>
  );
  return (
    <Panel
      title={describeMeasure(measure, (pair.before ?? pair.after)?.unit ?? "")}
      class="compare-chart"
      tools={tools}
    >
      <PairChart pair={pair} measure={measure} span={span} quantity={quantity} />
    </Panel>
  );
}
