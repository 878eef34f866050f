import "./compare.css";
import { Columns2 } from "lucide-preact";
import type { JSX } from "preact";
import { Caveats } from "../../recordings/caveats.tsx";
import { usePair } from "../../recordings/pair.ts";
import { PairMaps } from "../../recordings/pair-maps.tsx";
import { Empty } from "../../ui/empty.tsx";
import { Panel } from "../../ui/panel.tsx";
import { FiguresPanel } from "./figures-panel.tsx";
import { TimeChart } from "./time-chart.tsx";

export function CompareView(): JSX.Element {
  const pair = usePair();
  if (!pair.before && !pair.after) {
    return (
      <Empty
        icon={Columns2}
        title="Nothing to compare yet"
        text="Record before and after, or take stored recordings from a rider."
      >
        <a class="button primary" href="#live">
          Record
        </a>
        <a class="button plain" href="#riders">
          Stored recordings
        </a>
      </Empty>
    );
  }
  return (
    <div class="view compare">
      <Panel
        title="Mean pressure"
        class="compare-maps"
        tools={<small>White line: the centre of pressure</small>}
      >
        <PairMaps pair={pair} />
        <div class="compare-caveats">
          <div>{pair.before && <Caveats result={pair.before} />}</div>
          <div>{pair.after && <Caveats result={pair.after} />}</div>
        </div>
      </Panel>
      <TimeChart pair={pair} />
      <FiguresPanel pair={pair} />
    </div>
  );
}
