import "./compare.css";
import { Columns2, FileText, Save } from "lucide-preact";
import type { JSX } from "preact";
import { Caveats } from "../../recordings/caveats.tsx";
import { ChangeTable, changesOf } from "../../recordings/change-table.tsx";
import { usePair } from "../../recordings/pair.ts";
import { PairMaps } from "../../recordings/pair-maps.tsx";
import { PAIR } from "../../state/channels.ts";
import { useSession } from "../../state/session.ts";
import { Button } from "../../ui/button.tsx";
import { Empty } from "../../ui/empty.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Scroller } from "../../ui/scroller.tsx";
import { CourseChart } from "./course-chart.tsx";

function NextSteps(): JSX.Element {
  const { channels } = useSession();
  const unstored = PAIR.filter((channel) => channels.isUnstored(channel));
  const allStored = unstored.length === 0;
  return (
    <div class="row">
      <Button
        icon={Save}
        kind={allStored ? "plain" : "primary"}
        disabled={allStored}
        onClick={() => channels.store(...unstored)}
      >
        {["Stored", "Store", "Store both"][unstored.length]}
      </Button>
      <a class={allStored ? "button primary" : "button plain"} href="#report">
        <FileText size={16} /> Report
      </a>
    </div>
  );
}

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
      <CourseChart pair={pair} />
      <Panel title="Figures" class="compare-figures" tools={<NextSteps />}>
        <Scroller label="The change in each figure">
          <ChangeTable changes={changesOf(pair)} />
        </Scroller>
      </Panel>
    </div>
  );
}
