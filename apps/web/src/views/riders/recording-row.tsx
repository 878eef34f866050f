import type { Channel, RecordingSummary } from "@sattel/app-api";
import { Pencil, Play, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatLength, formatMoment } from "../../format.ts";
import { Downloads } from "../../recordings/downloads.tsx";
import { CHANNEL_NAMES, PAIR } from "../../state/channels.ts";
import { usePageState } from "../../state/page-state.ts";
import { goTo } from "../../state/route.ts";
import { Button } from "../../ui/button.tsx";
import { Choice } from "../../ui/choice.tsx";
import { Simulated } from "../../ui/simulated.tsx";
import { RecordingDialog } from "./recording-dialog.tsx";

export function RecordingRow({ recording }: { recording: RecordingSummary }): JSX.Element {
  const { station, channels, messages } = usePageState();
  const [editing, setEditing] = useState(false);
  const { id, fitting_id } = recording;
  const name = recording.label || `Recording ${id}`;

  async function compareAs(channel: Channel): Promise<void> {
    if (!(await channels.retrieve(id, channel))) return;
    // The report needs a rider, but a fitting in progress is never switched unasked.
    if (fitting_id !== null && !station.selected.peek()) await station.run(`select ${fitting_id}`);
  }

  async function play(): Promise<void> {
    if (await channels.retrieve(id, 3)) goTo("playback/3");
  }

  async function remove(): Promise<void> {
    const text = `${name} will be deleted. This cannot be undone.`;
    if (await messages.confirm({ title: "Delete this recording?", text, action: "Delete" })) {
      await station.run(`recording delete ${id}`);
    }
  }

  return (
    <li aria-label={name}>
      <div class="recording-name">
        <p class="row">
          <b class="clip">{name}</b> <Simulated when={recording.simulated} />
        </p>
        <p class="muted">
          {formatMoment(recording.recorded_at)} · {formatLength(recording)}
        </p>
      </div>
      <Choice
        label="Compare"
        options={PAIR.map((channel) => [channel, `As ${CHANNEL_NAMES[channel].toLowerCase()}`])}
        value={PAIR.find((channel) => channels.result(channel)?.recording_id === id) ?? null}
        onChange={compareAs}
      />
      <Button icon={Play} label="Play" onClick={play} />
      <Downloads id={id} />
      <div class="row">
        <Button icon={Pencil} kind="quiet" label="Edit the recording" onClick={() => setEditing(true)} />
        <Button icon={Trash2} kind="quiet" label="Delete the recording" onClick={remove} />
      </div>
      {editing && <RecordingDialog recording={recording} onClose={() => setEditing(false)} />}
    </li>
  );
}
