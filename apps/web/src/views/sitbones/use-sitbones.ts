import type { NormalisedImageEvent, SitBonesEvent, SitBonesPhase } from "@sattel/app-api";
import { connectSitbones } from "@sattel/app-api/client";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { usePageState } from "../../state/page-state.ts";

export interface SitBonesMode {
  readonly phase: SitBonesPhase;
  /** Why the phase is `unclear`. */
  readonly reason: string | undefined;
  readonly result: SitBonesEvent | null;
  newest(): readonly number[] | undefined;
  restart(): void;
}

/** The application sends the last row first. */
function noseFirst({ values, n_cols, n_rows }: NormalisedImageEvent): number[] {
  return Array.from({ length: n_rows }, (_, row) =>
    values.slice((n_rows - 1 - row) * n_cols, (n_rows - row) * n_cols),
  ).flat();
}

/** Follows the sit-bone application for as long as the component lives. */
export function useSitBones(): SitBonesMode {
  const { messages, station } = usePageState();
  const client = useMemo(() => connectSitbones(location.origin), []);
  const image = useRef<readonly number[] | undefined>(undefined);
  const [phase, setPhase] = useState<SitBonesPhase>("empty");
  const [reason, setReason] = useState<string>();
  const [result, setResult] = useState<SitBonesEvent | null>(null);

  useEffect(() => {
    async function catchUp(): Promise<void> {
      const status = await client.ask("status", "status").catch(() => null);
      setPhase(status?.phase ?? "empty");
      setReason(status?.reason?.message);
      setResult(status?.result ?? null);
    }
    client.on("hockernorm", (event) => {
      image.current = noseFirst(event);
    });
    client.on("phase", (event) => {
      setPhase(event.phase);
      setReason(event.reason?.message);
    });
    client.on("restart", () => setResult(null));
    client.on("sitzknochenabstand", setResult);
    client.onConnection(catchUp);
    if (client.connected) void catchUp();
    return () => void client.close();
  }, [client]);

  return {
    phase,
    reason,
    result,
    newest: () => (station.streaming.peek() ? image.current : undefined),
    restart: () => void messages.attempt(() => client.command("restart")),
  };
}
