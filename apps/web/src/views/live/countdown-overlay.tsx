import type { JSX } from "preact";
import { CHANNEL_NAMES } from "../../state/channels.ts";
import type { Countdown } from "../../state/recorder.ts";
import { usePolled } from "../../ui/timing.ts";

export function CountdownOverlay({ countdown }: { countdown: Countdown }): JSX.Element {
  const { phase, channel, seconds, endsAt } = countdown;
  const now = usePolled(() => performance.now(), 100);
  const remaining = Math.min(seconds, Math.max(0, (endsAt - now) / 1000));
  return (
    <div class={`countdown ${phase}`} role="timer">
      <span>{phase === "lead-in" ? "Get ready" : `Recording ${CHANNEL_NAMES[channel].toLowerCase()}`}</span>
      <b>{Math.ceil(remaining)} s</b>
      <div style={{ transform: `scaleX(${1 - remaining / seconds})` }} />
    </div>
  );
}
