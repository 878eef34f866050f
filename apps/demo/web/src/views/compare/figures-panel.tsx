import { FileText, Save } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ChangeTable, changesOf } from "../../recordings/change-table.tsx";
import type { Pair } from "../../recordings/pair.ts";
import { PAIR } from "../../state/channels.ts";
import { useSession } from "../../state/session.ts";
import { Button } from "../../ui/button.tsx";
import { Choice } from "../../ui/choice.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Scroller } from "../../ui/scroller.tsx";

const SCOPES = [
  [false, "Whole saddle"],
  [true, "Zones"],
] as const;

function NextSteps(): JSX.Element {
  const { channels } = useSession();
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
  const [zones, setZones] = useState(false);
  const changes = changesOf(pair).filter(({ key }) => key.startsWith("zones.") === zones);
  return (
    <Panel
      title="Figures"
      class="compare-figures"
      tools={<Choice label="Scope" options={SCOPES} value={zones} onChange={setZones} />}
    >
      <Scroller label="The change in each figure">
        <ChangeTable changes={changes} />
      </Scroller>
      <NextSteps />
    </Panel>
  );
}
