import type { JSX } from "preact";
import { CHANNEL_NAMES, CHANNELS } from "../../state/channels.ts";
import { upload } from "../../state/http.ts";
import { usePageState } from "../../state/page-state.ts";
import { goTo } from "../../state/route.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { NumberField, TextField, textOf } from "../../ui/field.tsx";

export function OpenFileDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const { channels } = usePageState();

  async function open(form: FormData): Promise<void> {
    const file = form.get("file");
    if (!(file instanceof File)) return;
    const channel = CHANNELS.find((each) => String(each) === form.get("channel")) ?? 3;
    const room = await channels.makeRoom(channel);
    if (!room) throw new Error("Not opened. Choose another place for it, or store what is there first.");
    const query = new URLSearchParams({ name: file.name, ...(room.force && { force: "1" }) });
    for (const name of ["grid", "pitch", "rate", "sensor", "skip_columns"]) {
      if (textOf(form, name)) query.set(name, textOf(form, name));
    }
    await upload(`/channels/${channel}?${query}`, file);
    goTo(`playback/${channel}`);
  }

  return (
    <Dialog title="Open a file" action="Open" onSubmit={open} onClose={onClose}>
      <p class="muted">
        A btagent log, a Sattel download, a table as text, .xlsx or .npy, or a text export of Tekscan,
        XSENSOR, Tactilus, pliance, emed or footscan. It may be compressed with gzip.
      </p>
      <label class="field">
        File
        <input type="file" name="file" required />
      </label>
      <label class="field">
        Open into
        <select name="channel">
          {CHANNELS.toReversed().map((channel) => (
            <option key={channel} value={channel}>
              {CHANNEL_NAMES[channel]}
            </option>
          ))}
        </select>
      </label>
      <p class="muted">Fill these in only where the file does not say.</p>
      <div class="fields">
        <TextField
          label="Grid, columns x rows"
          name="grid"
          placeholder="16x28"
          pattern="\d+x\d+"
          title="Such as 16x28"
        />
        <NumberField label="Pitch, mm" name="pitch" min={0} />
        <NumberField label="Rate, images a second" name="rate" min={0} />
        <NumberField label="Sensor, if it has several" name="sensor" min={1} step={1} />
        <NumberField label="Columns before the cells" name="skip_columns" min={0} step={1} />
      </div>
    </Dialog>
  );
}
