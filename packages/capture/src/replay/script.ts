import type { MatProfile } from "@sattel/protocol";
import { type Characteristic, canonicalUuid, type Service } from "@sattel/transport";
import type { Attribute, Capture, CapturedPacket } from "../capture.ts";
import { isByteStream, matStream } from "../decode.ts";
import { type Stream, streamsOf } from "../streams.ts";

/** What the device sent during one connection. */
export interface LinkScript {
  /** The packets of each characteristic, keyed by its handle on the replayed device. */
  readonly packets: ReadonlyMap<number, readonly CapturedPacket[]>;
  readonly startMs: number;
  readonly endMs: number;
  /** The time from the start of one pass to the start of the next, when looping. */
  readonly periodMs: number;
}

/** A capture arranged for replay: the device's services, and what it sends on each connection. */
export interface Script {
  readonly services: readonly Service[];
  readonly linkScripts: readonly LinkScript[];
  readonly byteStream: boolean;
}

export function scriptOf(capture: Capture, profile: MatProfile | undefined): Script {
  const streams = streamsOf(capture.packets);
  const byteStream = isByteStream(capture, streams, profile);
  const mat = profile && matStream(streams, profile, byteStream);
  if (byteStream) return portScript(mat ?? busiest(streams));
  const { start = [], stop = [], poll } = profile?.device ?? {};
  const own = mat && named(mat, profile.device);
  const notifying = streams.map((stream, index) => {
    const isRead = stream === mat && poll?.by === "read";
    const properties =
      isRead || stream.packets[0]?.read ? (["notify", "read"] as const) : (["notify"] as const);
    return characteristicOf(stream === mat && own ? own : stream, index + 1, properties);
  });
  const planned: Attribute[] = [...start, ...stop, ...(poll?.by === "write" ? [poll] : [])];
  const written = [
    ...capture.writes,
    ...planned.map((write) => (write.characteristic ? write : (own ?? write))),
  ];
  const characteristics = new Map(notifying.map((each) => [each.handle, each]));
  for (const attribute of written) addWritable(characteristics, attribute);
  const all = [...characteristics.values()];
  const services = [...new Set(all.map(({ service }) => service))].map((uuid) => ({
    uuid,
    characteristics: all.filter(({ service }) => service === uuid),
  }));
  return { services, linkScripts: linkScriptsOf(streams, mat), byteStream };
}

/** A serial port has one characteristic, for both directions. */
function portScript(stream: Stream | undefined): Script {
  const line = characteristicOf(stream ?? {}, 1, ["notify", "write", "writeWithoutResponse"]);
  const services = [{ uuid: line.service, characteristics: [line] }];
  return { services, linkScripts: linkScriptsOf(stream ? [stream] : [], stream), byteStream: true };
}

function busiest(streams: readonly Stream[]): Stream | undefined {
  return streams.toSorted((a, b) => b.packets.length - a.packets.length)[0];
}

function named({ service, characteristic, handle }: Attribute, names: Attribute): Attribute {
  return {
    service: service ?? names.service,
    characteristic: characteristic ?? names.characteristic,
    handle,
  };
}

function addWritable(characteristics: Map<number, Characteristic>, attribute: Attribute): void {
  const fresh = characteristicOf(attribute, characteristics.size + 1, []);
  const same = ({ service, uuid }: Characteristic): boolean =>
    service === fresh.service && uuid === fresh.uuid;
  const target = [...characteristics.values()].find(same) ?? fresh;
  const properties = new Set([...target.properties, "write", "writeWithoutResponse"] as const);
  characteristics.set(target.handle, { ...target, properties: [...properties] });
}

function characteristicOf(
  { service, characteristic, handle: captured = 0 }: Attribute,
  handle: number,
  properties: Characteristic["properties"],
): Characteristic {
  return {
    service: canonicalUuid(service ?? standIn(0)),
    uuid: canonicalUuid(characteristic ?? standIn(captured)),
    properties,
    handle,
  };
}

/** A placeholder for a UUID that the capture does not have: zeros, followed by the handle. */
function standIn(handle: number): string {
  return handle.toString(16).padStart(32, "0");
}

/** A link on which the main stream was silent, such as one made only to pair, is left out. */
function linkScriptsOf(streams: readonly Stream[], mat: Stream | undefined): LinkScript[] {
  const links = new Map<number, Map<number, CapturedPacket[]>>();
  const main = mat ?? busiest(streams);
  for (const { link = 0 } of main?.packets ?? []) if (!links.has(link)) links.set(link, new Map());
  for (const [index, stream] of streams.entries()) {
    for (const packet of stream.packets) {
      const byHandle = links.get(packet.link ?? 0);
      const packets = byHandle?.get(index + 1) ?? [];
      byHandle?.set(index + 1, packets);
      packets.push(packet);
    }
  }
  return [...links.values()].map(linkScriptOf);
}

function linkScriptOf(packets: LinkScript["packets"]): LinkScript {
  let [startMs, endMs] = [Infinity, -Infinity];
  for (const stream of packets.values()) {
    for (const { t } of stream) [startMs, endMs] = [Math.min(startMs, t), Math.max(endMs, t)];
  }
  const most = [...packets.values()].reduce((count, { length }) => Math.max(count, length), 2);
  const pauseMs = Math.max(1, (endMs - startMs) / (most - 1));
  return { packets, startMs, endMs, periodMs: endMs - startMs + pauseMs };
}
