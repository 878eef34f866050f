import type { Rider } from "@sattel/app-api";
import type { JSX } from "preact";
import { upload } from "../../state/http.ts";
import { usePageState } from "../../state/page-state.ts";
import { goTo } from "../../state/route.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { NotesField, TextField, textOf } from "../../ui/field.tsx";

/** Edits a rider, or adds one and starts a first fitting. */
export function RiderDialog({ rider, onClose }: { rider?: Rider; onClose: () => void }): JSX.Element {
  const { client } = usePageState().station;

  async function save(form: FormData): Promise<void> {
    const fields = JSON.stringify({ name: textOf(form, "name"), notes: textOf(form, "notes") });
    if (rider) return void (await client.command(`rider edit ${rider.id} ${fields}`));
    const { id } = (await client.ask(`rider add ${fields}`, "rider")).rider;
    const { fitting } = await client.ask(`fitting add ${id}`, "fitting");
    await client.command(`select ${fitting.id}`);
    goTo(`riders/${id}`);
  }

  return (
    <Dialog title={rider ? "Edit the rider" : "Add a rider"} action="Save" onSubmit={save} onClose={onClose}>
      <TextField label="Name" name="name" initial={rider?.name} required />
      <NotesField initial={rider?.notes} />
    </Dialog>
  );
}

export function ImportDialog({ onClose }: { onClose: () => void }): JSX.Element {
  async function send(form: FormData): Promise<void> {
    const file = form.get("file");
    if (!(file instanceof File)) return;
    const { rider }: { rider: Rider } = await (await upload("/riders", file)).json();
    goTo(`riders/${rider.id}`);
  }

  return (
    <Dialog title="Import a rider" action="Import" onSubmit={send} onClose={onClose}>
      <p class="muted">
        A rider exported from Sattel is added as a new one, with every fitting and recording.
      </p>
      <label class="field">
        File
        <input type="file" name="file" accept=".json,application/json" required />
      </label>
    </Dialog>
  );
}
