import { CircleDot, Square } from "lucide-preact";
import type { JSX } from "preact";
import { Summary } from "../../recordings/summary.tsx";
import { CHANNEL_NAMES } from "../../state/channels.ts";
import { usePageState } from "../../state/page-state.ts";
import { Button } from "../../ui/button.tsx";

export function RecordSlot({ channel }: { channel: 1 | 2 }): JSX.Element {
  const { station, channels, recorder } = usePageState();
  const result = channels.result(channel);
  const countdown = recorder.countdown.value;
  const isRunning = countdown?.channel === channel;
  const isNext = !result && (channel === 1 || channels.result(1) !== null);
  const idleKind = isNext ? "primary" : "plain";
  return (
    <fieldset class="slot" aria-label={CHANNEL_NAMES[channel]}>
      {/* One button starts and cancels, so the keyboard's focus stays on it. */}
      <Button
        icon={isRunning ? Square : CircleDot}
        kind={isRunning ? "danger" : idleKind}
        disabled={!isRunning && (countdown !== null || !station.streaming.value)}
        onClick={() => (isRunning ? recorder.cancel() : recorder.start(channel))}
      >
        {isRunning ? "Cancel recording" : `Record ${CHANNEL_NAMES[channel].toLowerCase()}`}
      </Button>
      <div aria-live="polite">
        {result ? (
          <Summary channel={channel} result={result} />
        ) : (
          <p class="muted">
            {channel === 1 ? "The position the rider came with." : "The position after your change."}
          </p>
        )}
      </div>
    </fieldset>
  );
}
