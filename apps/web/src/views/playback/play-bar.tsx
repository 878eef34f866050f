import { Pause, Play } from "lucide-preact";
import type { JSX } from "preact";
import { formatNumber } from "../../format.ts";
import { Button } from "../../ui/button.tsx";
import { Choice } from "../../ui/choice.tsx";
import type { Player } from "./player.ts";

const SPEEDS = [
  [0.25, "¼×"],
  [0.5, "½×"],
  [1, "1×"],
] as const;

export function PlayBar({
  player,
  frames,
  seconds,
}: {
  player: Player;
  frames: number;
  seconds: number | null;
}): JSX.Element {
  const playing = player.playing.value;
  const position = player.position.value;
  const place = `Image ${position + 1} of ${frames}`;
  return (
    <div class="play-bar">
      <input
        type="range"
        aria-label="Place in the recording"
        aria-valuetext={place}
        min={0}
        max={frames - 1}
        value={position}
        onInput={({ currentTarget }) => player.seek(currentTarget.valueAsNumber)}
      />
      <Button
        kind="primary"
        icon={playing ? Pause : Play}
        label={playing ? "Pause" : "Play"}
        onClick={() => player.toggle()}
      />
      <p>
        {seconds !== null && <b>{formatNumber(seconds, 1)} s</b>} <span class="muted">{place}</span>
      </p>
      <Choice
        label="Speed"
        options={SPEEDS}
        value={player.speed.value}
        onChange={(speed) => {
          player.speed.value = speed;
        }}
      />
    </div>
  );
}
