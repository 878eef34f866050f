import "./sitbones.css";
import type { SitBonesEvent } from "@sattel/app-api";
import type { JSX } from "preact";
import { PLACEHOLDER_MAT } from "../../map/geometry.ts";
import { Legend } from "../../map/legend.tsx";
import { dotAt } from "../../map/marks.tsx";
import { MovingMap } from "../../map/moving-map.tsx";
import { useContrast } from "../../map/use-contrast.ts";
import { SimulatorPanel } from "../../shell/simulator-panel.tsx";
import { usePageState } from "../../state/page-state.ts";
import { Panel } from "../../ui/panel.tsx";
import { Simulated } from "../../ui/simulated.tsx";
import { Measurement } from "./measurement.tsx";
import { useSitBones } from "./use-sitbones.ts";

function BoneMarks({ result }: { result: SitBonesEvent }): JSX.Element {
  const { schwerpunkt1_x: x1, schwerpunkt1_y: y1, schwerpunkt2_x: x2, schwerpunkt2_y: y2 } = result;
  const bones = dotAt(x1, y1) + dotAt(x2, y2);
  return (
    <>
      <path class="trace" d={`M${x1} ${y1}L${x2} ${y2}`} />
      <path class="dot rim" d={bones} />
      <path class="dot" d={bones} />
    </>
  );
}

export function SitBonesView(): JSX.Element {
  const { station } = usePageState();
  const mode = useSitBones();
  const contrast = useContrast();
  return (
    <div class="view map-and-side">
      <Panel title="Sit bones" tools={<Simulated when={station.link.value?.mat?.simulated} />}>
        <MovingMap
          label="Live pressure map with the sit bones"
          mat={station.mat.value ?? PLACEHOLDER_MAT}
          newest={mode.newest}
          scale={{ max: 255, contrast }}
          marks={mode.result && <BoneMarks result={mode.result} />}
        />
        <Legend scale={{ max: 100, contrast }} unit="% of the peak" />
      </Panel>
      <div class="stack">
        <Measurement mode={mode} />
        <Panel title="How to measure">
          <ol class="steps">
            <li>Lay the mat on a firm, flat stool.</li>
            <li>Have the rider sit upright, with the knees a little above the hips.</li>
            <li>Keep still until the distance appears.</li>
          </ol>
        </Panel>
        <SimulatorPanel hint="Choose Sitting: the rider then sits upright and still." />
      </div>
    </div>
  );
}
