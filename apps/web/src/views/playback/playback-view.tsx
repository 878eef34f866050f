import "./playback.css";
import { CirclePlay, FolderOpen } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { CHANNEL_NAMES, CHANNELS } from "../../state/channels.ts";
import { usePageState } from "../../state/page-state.ts";
import { goTo } from "../../state/route.ts";
import { Button } from "../../ui/button.tsx";
import { Choice } from "../../ui/choice.tsx";
import { Empty } from "../../ui/empty.tsx";
import { OpenFileDialog } from "./open-file-dialog.tsx";
import { Playback } from "./playback.tsx";

export function PlaybackView({ item }: { item: string | undefined }): JSX.Element {
  const { channels } = usePageState();
  const [opening, setOpening] = useState(false);
  const channel =
    CHANNELS.find((each) => String(each) === item) ?? CHANNELS.find((each) => channels.result(each)) ?? 3;
  const result = channels.result(channel);
  return (
    <>
      <div class="toolbar">
        <Choice
          label="Recording"
          options={CHANNELS.map((each) => [each, CHANNEL_NAMES[each]])}
          value={channel}
          onChange={(each) => goTo(`playback/${each}`)}
        />
        <Button icon={FolderOpen} onClick={() => setOpening(true)}>
          Open a file
        </Button>
      </div>
      {result ? (
        <Playback channel={channel} result={result} />
      ) : (
        <Empty
          icon={CirclePlay}
          title={`${CHANNEL_NAMES[channel]} is empty`}
          text="Record, open a file, or take a stored recording from a rider."
        />
      )}
      {opening && <OpenFileDialog onClose={() => setOpening(false)} />}
    </>
  );
}
