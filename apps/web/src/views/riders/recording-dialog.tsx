import type { RecordingSummary } from "@sattel/app-api";
import type { JSX } from "preact";
import { usePageState } from "../../state/page-state.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { TextField, textOf } from "../../ui/field.tsx";

export function RecordingDialog({
  recording,
  onClose,
}: {
  recording: RecordingSummary;
  onClose: () => void;
}): JSX.Element {
  const { station } = usePageState();
  const selected = station.selected.value;

  function save(form: FormData): Promise<unknown> {
    const changes = {
      label: textOf(form, "label"),
      ...(form.has("move") && { fitting_id: selected?.fitting.id }),
    };
    return station.client.command(`recording edit ${recording.id} ${JSON.stringify(changes)}`);
  }

  return (
    <Dialog title="Edit the recording" action="Save" onSubmit={save} onClose={onClose}>
      <TextField label="Label" name="label" initial={recording.label} />
      {selected && selected.fitting.id !== recording.fitting_id && (
        <label class="check">
          <input type="checkbox" name="move" />
          Move it to the current fitting of {selected.rider.name}
        </label>
      )}
    </Dialog>
  );
}
