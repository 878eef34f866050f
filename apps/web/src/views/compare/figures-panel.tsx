import { FileText, Save } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ChangeTable, changesOf } from "../../recordings/change-table.tsx";
import type { Pair } from "../../recordings/pair.ts";
import { sensorChanges } from "../../sensors/figures.ts";
import { PAIR } from "../../state/channels.ts";
import { usePageState } from "../../state/page-state.ts";
import { Button } from "../../ui/button.tsx";
import { Choice } from "../../ui/choice.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Scroller } from "../../ui/scroller.tsx";

const SCOPES = [
  ["whole", "Whole saddle"],
  ["zones", "Zones"],
  ["sensors", "Sensors"],
] as const;

type Scope = (typeof SCOPES)[number][0];

function NextSteps(): JSX.Element {
  const { channels } = usePageState();
  const unstored = PAIR.filter((channel) => channels.isUnstored(channel));
  const allStored = unstored.length === 0;
  return (
    <div class="row end">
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

export function FiguresPanel({ pair }: { pair: Pair }): JSX.Element {
  const [wanted, setScope] = useState<Scope>("whole");
  const sensors = sensorChanges(pair.before, pair.after);
  const scopes = SCOPES.filter(([scope]) => scope !== "sensors" || sensors.length > 0);
  const scope = scopes.some(([offered]) => offered === wanted) ? wanted : "whole";
  const changes =
    scope === "sensors"
      ? sensors
      : changesOf(pair).filter(({ key }) => key.startsWith("zones.") === (scope === "zones"));
  return (
    <Panel
      title="Figures"
      class="compare-figures"
      tools={<Choice label="Scope" options={scopes} value={scope} onChange={setScope} />}
    >
      <Scroller label="The change in each figure">
        <ChangeTable changes={changes} />
      </Scroller>
      <NextSteps />
    </Panel>
  );
}
