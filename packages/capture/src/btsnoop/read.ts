import { printable } from "@sattel/protocol";
import type { Capture } from "../capture.ts";
import { CaptureError } from "../capture-error.ts";
import { isCalled } from "../device.ts";
import { counted, deviceLabel, listed } from "../wording.ts";
import { Host, type Link } from "./host.ts";
import { readRecords } from "./records.ts";
import { trafficOf } from "./traffic.ts";

/** One device, as one adapter saw it. */
interface Peer {
  readonly device: Capture["device"];
  readonly links: readonly Link[];
  readonly notifications: number;
}

const FULL_LOG = 'on Android, set "Bluetooth HCI snoop log" to "Enabled", restart Bluetooth and record again';

export function readBtsnoop(bytes: Uint8Array, wanted: string | undefined): Capture {
  const host = new Host();
  const fault = readRecords(bytes, (record) => host.take(record));
  const peers = peersOf(host);
  const peer = peers.find(({ device }) => wanted === undefined || isCalled(device, wanted));
  if (!peer) throw new CaptureError(whyNone(peers, wanted, fault));

  const { device, links } = peer;
  const related = device.address ? host.links.filter(({ address }) => address === device.address) : links;
  const { packets, writes } = trafficOf(links, related);
  if (packets.length === 0)
    throw new CaptureError(`it holds only the start of each notification; ${FULL_LOG}`);

  const notices = cutNotices(links);
  if (fault) notices.push(`The file is ${fault}, and was read up to there.`);
  if (wanted === undefined && peers.length > 1) {
    const others = listed(peers.slice(1).map((other) => deviceLabel(other.device)));
    notices.push(`Reading ${deviceLabel(device)}, which notifies most. The file also holds ${others}.`);
  }
  if (packets.every(({ characteristic }) => characteristic === undefined)) {
    notices.push("The file lacks the device's service discovery, so handles are known and UUIDs are not.");
  }
  return { device, packets, writes, notices };
}

/** The devices that notify, the busiest first. */
function peersOf(host: Host): Peer[] {
  const groups = new Map<string | Link, Link[]>();
  for (const link of host.links) {
    const key = link.address === undefined ? link : `${link.adapter} ${link.address}`;
    groups.set(key, [...(groups.get(key) ?? []), link]);
  }
  return [...groups.values()]
    .map((links) => ({
      device: deviceOf(links, host),
      links,
      notifications: total(links, ({ att }) => att.notified.length + att.cut.notifications),
    }))
    .filter(({ notifications }) => notifications > 0)
    .sort((a, b) => b.notifications - a.notifications);
}

function deviceOf(links: readonly Link[], { names }: Host): Capture["device"] {
  const address = links[0]?.address;
  // The advertised name is the one by which the device is found again.
  const name = names.get(address ?? "") ?? links.findLast(({ att }) => att.name)?.att.name;
  const paired = links.some(({ encrypted }) => encrypted) || links[0]?.encrypted;
  return { ...(name && { name }), ...(address && { address }), ...(paired !== undefined && { paired }) };
}

function whyNone(peers: readonly Peer[], wanted: string | undefined, fault: string | undefined): string {
  if (wanted !== undefined && peers.length > 0) {
    const found = listed(peers.map(({ device }) => deviceLabel(device)));
    return `it holds no notification from ${printable(wanted)}, only from ${found}`;
  }
  if (fault) return `it is ${fault}, before the first notification`;
  return "it holds no notification from any device; record while the mat is sending";
}

function cutNotices(links: readonly Link[]): string[] {
  return (["notification", "write"] as const).flatMap((noun) => {
    const count = total(links, ({ att }) => att.cut[`${noun}s`]);
    return count > 0
      ? [`Left out ${counted(count, noun)} that the file holds only in part; ${FULL_LOG}.`]
      : [];
  });
}

function total(links: readonly Link[], count: (link: Link) => number): number {
  return links.reduce((sum, link) => sum + count(link), 0);
}
