import type { BTSattel } from "@sattel/interface";
import type { SitbonesEvent } from "./events.ts";

/**
 * Returns a function to call whenever the link may have changed. It sends events when a serial mat connects
 * or disconnects.
 */
export function cableAnnouncer(sattel: BTSattel, send: (event: SitbonesEvent) => void): () => void {
  const portInUse = (): string | null =>
    sattel.state === "streaming" && sattel.mat?.serial ? (sattel.device?.name ?? null) : null;
  let announced = portInUse();
  return () => {
    const [before, port] = [announced, portInUse()];
    if (port === before) return;
    announced = port;
    send({ wsevent: "ttychange", port });
    if (before !== null) send({ wsevent: "ttystate", port: before, connected: false });
    if (port !== null) send({ wsevent: "ttystate", port, connected: true });
  };
}
