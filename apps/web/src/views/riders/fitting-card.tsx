import type { Fitting } from "@sattel/app-api";
import { Pencil, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatDate } from "../../format.ts";
import { FittingFacts } from "../../recordings/fitting-facts.tsx";
import { usePageState } from "../../state/page-state.ts";
import { Button } from "../../ui/button.tsx";
import { Panel } from "../../ui/panel.tsx";
import { FittingDialog } from "./fitting-dialog.tsx";
import { RecordingList } from "./recording-list.tsx";

export function FittingCard({ fitting }: { fitting: Fitting }): JSX.Element {
  const { station, messages } = usePageState();
  const [editing, setEditing] = useState(false);
  const isCurrent = station.selected.value?.fitting.id === fitting.id;

  async function remove(): Promise<void> {
    const text = "The fitting will be deleted with its recordings. This cannot be undone.";
    if (await messages.confirm({ title: "Delete this fitting?", text, action: "Delete" })) {
      await station.run(`fitting delete ${fitting.id}`);
    }
  }

  const tools = (
    <div class="row">
      {isCurrent && <span class="badge current">Current</span>}
      <Button onClick={() => station.run(`select ${isCurrent ? "none" : fitting.id}`)}>
        {isCurrent ? "Finish" : "Make current"}
      </Button>
      <Button icon={Pencil} kind="quiet" label="Edit the fitting" onClick={() => setEditing(true)} />
      <Button icon={Trash2} kind="quiet" label="Delete the fitting" onClick={remove} />
    </div>
  );
  return (
    <Panel title={`Fitting of ${formatDate(fitting.created_at)}`} tools={tools}>
      <FittingFacts fitting={fitting} />
      {fitting.notes && <p class="notes">{fitting.notes}</p>}
      <RecordingList fitting={fitting} />
      {editing && (
        <FittingDialog riderId={fitting.rider_id} fitting={fitting} onClose={() => setEditing(false)} />
      )}
    </Panel>
  );
}
