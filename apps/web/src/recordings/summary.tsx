import type { Channel, Result } from "@sattel/app-api";
import { Save, X } from "lucide-preact";
import type { JSX } from "preact";
import { formatLength } from "../format.ts";
import { CHANNEL_NAMES } from "../state/channels.ts";
import { usePageState } from "../state/page-state.ts";
import { Button } from "../ui/button.tsx";
import { Caveats } from "./caveats.tsx";

/** Shows a channel's recording, with buttons to store or clear it. */
export function Summary({ channel, result }: { channel: Channel; result: Result }): JSX.Element {
  const { channels } = usePageState();
  const name = CHANNEL_NAMES[channel].toLowerCase();
  const stored = result.recording_id !== 0;
  return (
    <div class="summary">
      <div>
        <p class="clip">
          <b>{stored ? "Stored" : "Not stored"}</b>
          {result.label && ` · ${result.label}`}
        </p>
        <p class="muted">{formatLength(result)}</p>
      </div>
      {!stored && <Button icon={Save} label={`Store ${name}`} onClick={() => channels.store(channel)} />}
      <Button icon={X} kind="quiet" label={`Clear ${name}`} onClick={() => channels.discard(channel)} />
      <Caveats result={result} />
    </div>
  );
}
