import type { Capture, CapturedPacket, CapturedWrite } from "../../capture.ts";
import { listed } from "../../wording.ts";
import type { LoggedLink } from "./host.ts";

/** The bytes of the RFCOMM channel on which a device sent most. */
export function serialTrafficOf(links: readonly LoggedLink[]): Omit<Capture, "device"> {
  const runs = links.flatMap(({ rfcomm }) => rfcomm.runs);
  const sizes = new Map<number, number>();
  for (const { channel, received } of runs) {
    for (const { value } of received) sizes.set(channel, (sizes.get(channel) ?? 0) + value.length);
  }
  const [busiest, ...others] = [...sizes].sort((a, b) => b[1] - a[1]).map(([channel]) => channel);
  const packets: CapturedPacket[] = [];
  const writes: CapturedWrite[] = [];
  let start: number | undefined;
  for (const [link, { received, sent }] of runs.filter(({ channel }) => channel === busiest).entries()) {
    start ??= Math.min(received[0]?.t ?? Infinity, sent[0]?.t ?? Infinity);
    for (const { t, value } of received) packets.push({ t: t - start, link, value });
    for (const { t, value } of sent) writes.push({ t: t - start, link, value, withResponse: false });
  }
  const choice = `Reading RFCOMM channel ${busiest}, which carries most. The device also sent on ${listed(others)}.`;
  return { packets, writes, notices: others.length > 0 ? [choice] : [] };
}
