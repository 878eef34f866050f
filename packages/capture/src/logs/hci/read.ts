import { printable } from "@sattel/protocol";
import type { Capture } from "../../capture.ts";
import { CaptureError } from "../../capture-error.ts";
import { isCalled } from "../../device.ts";
import { counted, deviceLabel, listed } from "../../wording.ts";
import type { Records } from "../container.ts";
import { Host, type LoggedLink } from "./host.ts";
import { serialTrafficOf } from "./serial-traffic.ts";
import { trafficOf } from "./traffic.ts";

/** One device, as one adapter saw it. */
interface Peer {
  readonly device: Capture["device"];
  readonly links: readonly LoggedLink[];
  /** How many packets it sent over GATT, and over RFCOMM. */
  readonly gatt: number;
  readonly serial: number;
}

const FULL_LOG = 'on Android, set "Bluetooth HCI snoop log" to "Enabled", restart Bluetooth and record again';
const NO_KEY = "let the sniffer follow the pairing with its key, or record on the phone or computer itself";

/** Turns the records of any kind of log into a capture. */
export function readHci(records: Records, wanted: string | undefined): Capture {
  const host = new Host();
  let next = records.next();
  for (; !next.done; next = records.next()) host.take(next.value);
  const fault = next.value;
  const peers = peersOf(host);
  const peer = peers.find(({ device }) => wanted === undefined || isCalled(device, wanted));
  if (!peer) throw new CaptureError(whyNone(peers, wanted, fault, host));

  const { device, links } = peer;
  const related = device.address ? host.links.filter(({ address }) => address === device.address) : links;
  const byteStream = peer.serial > peer.gatt;
  const traffic = byteStream ? serialTrafficOf(links) : { ...trafficOf(links, related), notices: [] };
  const { packets, writes } = traffic;
  if (packets.length === 0) {
    const noun = byteStream ? "RFCOMM frame" : "notification";
    throw new CaptureError(`it holds only the start of each ${noun}; ${FULL_LOG}`);
  }

  const notices = [...traffic.notices, ...lossNotices(links)];
  if (byteStream && links.some(({ l2cap }) => l2cap.isInferred)) {
    notices.push(
      "The file does not say which way packets went. The side that opened the port is assumed to be the host.",
    );
  }
  if (fault) notices.push(`The file is ${fault}, and was read up to there.`);
  if (wanted === undefined && peers.length > 1) {
    const others = listed(peers.slice(1).map((other) => deviceLabel(other.device)));
    notices.push(
      `Reading ${deviceLabel(device)}, which sends most. The file also holds ${others}; choose one with \`device\`.`,
    );
  }
  if (!byteStream && packets.every(({ characteristic }) => characteristic === undefined)) {
    notices.push("The file lacks the device's service discovery, so handles are known and UUIDs are not.");
  }
  return { device: { ...device, ...(byteStream && { byteStream }) }, packets, writes, notices };
}

/** The devices that send, the busiest first. */
function peersOf(host: Host): Peer[] {
  const groups = new Map<string | LoggedLink, LoggedLink[]>();
  for (const link of host.links) {
    const key = link.address === undefined ? link : `${link.adapter} ${link.address}`;
    groups.set(key, [...(groups.get(key) ?? []), link]);
  }
  return [...groups.values()]
    .map((links) => ({
      device: deviceOf(links, host),
      links,
      gatt: total(links, ({ att }) => att.received().length + att.cut.notifications),
      serial: total(
        links,
        ({ rfcomm }) => rfcomm.cut + total(rfcomm.runs, ({ received }) => received.length),
      ),
    }))
    .filter(({ gatt, serial }) => gatt + serial > 0)
    .sort((a, b) => b.gatt + b.serial - a.gatt - a.serial);
}

function deviceOf(links: readonly LoggedLink[], { names }: Host): Capture["device"] {
  const address = links[0]?.address;
  // The advertised name is the one by which the device is found again.
  const name = names.get(address ?? "") ?? links.findLast(({ att }) => att.name)?.att.name;
  const paired = links.some(({ encrypted }) => encrypted) || links[0]?.encrypted;
  return { ...(name && { name }), ...(address && { address }), ...(paired !== undefined && { paired }) };
}

function whyNone(
  peers: readonly Peer[],
  wanted: string | undefined,
  fault: string | undefined,
  { links }: Host,
): string {
  if (wanted !== undefined && peers.length > 0) {
    const found = listed(peers.map(({ device }) => deviceLabel(device)));
    return `it holds no notification from ${printable(wanted)}, only from ${found}`;
  }
  if (links.some(({ gaps }) => gaps.undecrypted > 0)) {
    return `the link is encrypted, and the sniffer could not decrypt it; ${NO_KEY}`;
  }
  if (fault) return `it is ${fault}, before the first notification`;
  return "it holds no notification or serial data from any device; record while the mat is sending";
}

function lossNotices(links: readonly LoggedLink[]): string[] {
  const missed = total(links, ({ gaps }) => gaps.missed);
  const undecrypted = total(links, ({ gaps }) => gaps.undecrypted);
  const remedy = missed + undecrypted > 0 ? "" : `; ${FULL_LOG}`;
  const cut = {
    notification: total(links, ({ att }) => att.cut.notifications),
    write: total(links, ({ att }) => att.cut.writes),
    "RFCOMM frame": total(links, ({ rfcomm }) => rfcomm.cut),
  };
  const notices = Object.entries(cut)
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => `Left out ${counted(count, noun)} that the file holds only in part${remedy}.`);
  if (missed > 0) notices.push(`The sniffer missed packets in ${counted(missed, "place")}.`);
  if (undecrypted > 0) {
    notices.push(`Left out ${counted(undecrypted, "packet")} that the sniffer could not decrypt; ${NO_KEY}.`);
  }
  return notices;
}

function total<T>(items: readonly T[], count: (item: T) => number): number {
  return items.reduce((sum, item) => sum + count(item), 0);
}
