import "./live.css";
import type { JSX } from "preact";
import { LiveMap } from "../../map/live-map.tsx";
import { SimulatorPanel } from "../../shell/simulator-panel.tsx";
import { usePageState } from "../../state/page-state.ts";
import { Panel } from "../../ui/panel.tsx";
import { Simulated } from "../../ui/simulated.tsx";
import { ContrastSlider } from "./contrast-slider.tsx";
import { CountdownOverlay } from "./countdown-overlay.tsx";
import { LiveChart } from "./live-chart.tsx";
import { LiveFigures } from "./live-figures.tsx";
import { LiveSensors } from "./live-sensors.tsx";
import { RecordPanel } from "./record-panel.tsx";

export function LiveView(): JSX.Element {
  const { station, recorder } = usePageState();
  const mask = station.status.value?.mask;
  const countdown = recorder.countdown.value;
  const tools = (
    <div class="row">
      {mask?.pattern && <span class="badge clip">Mask: {mask.name}</span>}
      <Simulated when={station.link.value?.mat?.simulated} />
    </div>
  );
  return (
    <div class="view live">
      <Panel title="Live pressure" class="live-map" tools={tools}>
        <LiveMap>
          {countdown && <CountdownOverlay countdown={countdown} />}
          {!countdown && !station.streaming.value && <p class="map-note">No images</p>}
        </LiveMap>
        <ContrastSlider />
      </Panel>
      <LiveFigures />
      <LiveSensors />
      <LiveChart />
      <div class="stack live-side">
        <RecordPanel />
        <SimulatorPanel hint="Record Poor as before, then Good as after, and open Compare." />
      </div>
    </div>
  );
}
