import type { Result } from "@sattel/app-api";
import { imageFigures } from "@sattel/pressure";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Chart } from "../../chart/chart.tsx";
import { course, describeMeasure, MEASURES, type Measure } from "../../chart/measures.ts";
import { matOf } from "../../map/geometry.ts";
import { Balance } from "../../ui/balance.tsx";
import { Choice } from "../../ui/choice.tsx";
import { Panel } from "../../ui/panel.tsx";
import { usePolled } from "../../ui/timing.ts";
import type { Player } from "./player.ts";
import { Transport } from "./transport.tsx";

export function Timeline({ player, result }: { player: Player; result: Result }): JSX.Element {
  const [measure, setMeasure] = useState<Measure>("left_pct");
  const timed = result.trace.t_s !== null;
  const name = describeMeasure(measure, result.unit);
  const lines = useMemo(
    () => [{ name, colour: "--accent", ...course(result, measure, timed) }],
    [name, result, measure, timed],
  );
  const frame = usePolled(() => player.frame, 100);
  const figures =
    frame?.values.length === result.mean_image.length ? imageFigures(frame.values, matOf(result)) : null;
  const seconds = timed ? (frame?.t ?? 0) / 1000 : null;
  return (
    <Panel
      title="Over time"
      class="playback-timeline"
      tools={<Choice label="Measure" options={MEASURES} value={measure} onChange={setMeasure} />}
    >
      <Chart label={name} lines={lines} xUnit={timed ? " s" : ""} marker={seconds ?? frame?.index ?? 0} />
      <Transport player={player} frames={result.frames} seconds={seconds} />
      <Balance first="Left" second="Right" share={figures?.left_pct} />
      <Balance first="Front" second="Rear" share={figures?.front_pct} />
    </Panel>
  );
}
