import { BluetoothError, canonicalUuid } from "@sattel/transport";
import { type Element, parseRecords } from "./sdp-xml.ts";
import { complaintOf, type RunTool } from "./tools.ts";

/** One of a device's SDP records. */
export interface ClassicService {
  /** The device chooses it, so treat it as untrusted input. */
  readonly name: string | undefined;
  /** Its service classes, the most specific first, as 128 bits in lower case with dashes. */
  readonly uuids: readonly string[];
  /** Its RFCOMM channel, if it runs on RFCOMM. */
  readonly channel: number | undefined;
}

/** A device, and the adapter that reaches it. */
export interface Peer {
  readonly adapter: string;
  readonly address: string;
}

export const SERIAL_PORT = "00001101-0000-1000-8000-00805f9b34fb";
const RFCOMM = "00000003-0000-1000-8000-00805f9b34fb";
const ATTRIBUTES = { classes: 0x0001, protocols: 0x0004, name: 0x0100 };
const UUID = /^(0x[0-9a-f]{4}|0x[0-9a-f]{8}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})$/;
const MAX_CHANNEL = 30;

export async function browse(run: RunTool, peer: Peer, signal?: AbortSignal): Promise<ClassicService[]> {
  // A record need not be in the public browse group, but every connectable service lists L2CAP.
  const output = await run(
    "sdptool",
    ["-i", peer.adapter, "browse", "--xml", "--l2cap", peer.address],
    signal,
  );
  const records = parseRecords(output.stdout);
  const failure = /^(?:Failed to connect to SDP server.*|Service Search failed): (.*)$/m.exec(output.stdout);
  const reason = failure?.[1] ?? complaintOf(output);
  if (records.length > 0 || reason === undefined) return records.map(serviceOf);
  throw new BluetoothError("connect-failed", `${peer.address} did not list its services: ${reason}`, {
    advice: "Switch the device on, bring it near, and close other apps that use it.",
  });
}

export function serialChannel(services: readonly ClassicService[], address: string): number {
  const port = services.find(({ uuids, channel }) => channel !== undefined && uuids.includes(SERIAL_PORT));
  if (port?.channel !== undefined) return port.channel;
  throw new BluetoothError("not-supported", `${address} offers no serial port`, {
    advice: "Choose a device whose services include the serial port profile, 0x1101.",
  });
}

function serviceOf(record: Element): ClassicService {
  const attribute = (id: number): Element | undefined =>
    record.children.find(({ value }) => Number(value) === id)?.children[0];
  const name = attribute(ATTRIBUTES.name);
  return {
    name: (name?.type === "text" && name.value.replaceAll("\0", "").trim()) || undefined,
    uuids: (attribute(ATTRIBUTES.classes)?.children ?? []).flatMap((element) => uuidOf(element) ?? []),
    channel: channelOf(attribute(ATTRIBUTES.protocols)),
  };
}

/** A protocol is a sequence of its UUID and its parameters. A record may offer several stacks of them. */
function channelOf(protocols: Element | undefined): number | undefined {
  const stacks = protocols?.type === "alternate" ? protocols.children : [protocols];
  const layers = stacks.flatMap((stack) => stack?.children ?? []);
  const channel = Number(layers.find(({ children }) => uuidOf(children[0]) === RFCOMM)?.children[1]?.value);
  return Number.isInteger(channel) && channel >= 1 && channel <= MAX_CHANNEL ? channel : undefined;
}

function uuidOf(element: Element | undefined): string | undefined {
  return element?.type === "uuid" && UUID.test(element.value) ? canonicalUuid(element.value) : undefined;
}
