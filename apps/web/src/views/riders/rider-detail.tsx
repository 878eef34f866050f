import { Download, Pencil, Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { usePageState } from "../../state/page-state.ts";
import { goTo } from "../../state/route.ts";
import { useLibrary } from "../../state/use-library.ts";
import { Button } from "../../ui/button.tsx";
import { Panel } from "../../ui/panel.tsx";
import { FittingCard } from "./fitting-card.tsx";
import { FittingDialog } from "./fitting-dialog.tsx";
import { RiderDialog } from "./rider-dialogs.tsx";

export function RiderDetail({ id }: { id: number }): JSX.Element | null {
  const { station, messages } = usePageState();
  const [dialog, setDialog] = useState<"edit" | "fitting" | null>(null);
  const shown = useLibrary(`rider show ${id}`, "rider");
  if (!shown) return null;
  const { rider, fittings } = shown;

  async function remove(): Promise<void> {
    const text = `${rider.name} will be deleted with every fitting and recording. This cannot be undone.`;
    if (!(await messages.confirm({ title: "Delete this rider?", text, action: "Delete" }))) return;
    if (await station.run(`rider delete ${id}`)) goTo("riders");
  }

  const tools = (
    <div class="row">
      <Button icon={Plus} onClick={() => setDialog("fitting")}>
        New fitting
      </Button>
      <a
        class="button quiet icon-only"
        href={`/riders/${id}.json`}
        download
        aria-label="Export the rider"
        title="Export the rider"
      >
        <Download size={16} />
      </a>
      <Button icon={Pencil} kind="quiet" label="Edit the rider" onClick={() => setDialog("edit")} />
      <Button icon={Trash2} kind="quiet" label="Delete the rider" onClick={remove} />
    </div>
  );
  return (
    <>
      <Panel title={rider.name} class="rider" tools={tools}>
        {rider.notes && <p class="notes">{rider.notes}</p>}
      </Panel>
      {fittings
        .toSorted((a, b) => b.id - a.id)
        .map((fitting) => (
          <FittingCard key={fitting.id} fitting={fitting} />
        ))}
      {dialog === "edit" && <RiderDialog rider={rider} onClose={() => setDialog(null)} />}
      {dialog === "fitting" && <FittingDialog riderId={id} onClose={() => setDialog(null)} />}
    </>
  );
}
