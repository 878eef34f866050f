import { Unplug } from "lucide-preact";
import type { JSX } from "preact";
import { usePageState } from "../state/page-state.ts";
import { Button } from "../ui/button.tsx";
import { Simulated } from "../ui/simulated.tsx";

export function LinkChip(): JSX.Element {
  const { station, recorder } = usePageState();
  const link = station.link.value;
  const streaming = station.streaming.value;
  const recording = recorder.countdown.value?.phase === "recording";
  const absent = station.online.value ? "No mat" : "No server";
  return (
    <div class="link-chip">
      {recording && <span class="badge recording">Recording</span>}
      <Simulated when={link?.mat?.simulated} />
      <p role="status" class={streaming ? "lamp on" : "lamp"}>
        <span class="clip">{streaming ? `${link?.device?.name ?? "Mat"} connected` : absent}</span>
      </p>
      {streaming && (
        <Button
          icon={Unplug}
          kind="quiet"
          label="Disconnect"
          disabled={recording}
          onClick={() => station.run("disconnect")}
        />
      )}
    </div>
  );
}
