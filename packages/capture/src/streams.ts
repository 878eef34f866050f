import type { Attribute, CapturedPacket } from "./capture.ts";

/** The packets of one characteristic. */
export interface Stream extends Attribute {
  readonly packets: CapturedPacket[];
}

export function attributeKey({ service, characteristic, handle }: Attribute): string {
  return `${service} ${characteristic} ${handle}`;
}

/**
 * Groups packets by characteristic, in order of first appearance. A characteristic stays one stream even if
 * its handle changes between connections.
 */
export function streamsOf(packets: readonly CapturedPacket[]): Stream[] {
  const streams = new Map<string, Stream>();
  const twins = twinRanks(packets);
  for (const packet of packets) {
    const { service, characteristic, handle, link } = packet;
    const rank = twins.get(`${link} ${service} ${characteristic}`)?.indexOf(handle);
    const key = attributeKey(characteristic ? { service, characteristic, handle: rank } : packet);
    const stream = streams.get(key) ?? { service, characteristic, handle, packets: [] };
    streams.set(key, stream);
    stream.packets.push(packet);
  }
  return [...streams.values()];
}

/** For each link and UUID, the handles that share it, lowest first. */
function twinRanks(packets: readonly CapturedPacket[]): Map<string, (number | undefined)[]> {
  const twins = new Map<string, Set<number | undefined>>();
  for (const { link, service, characteristic, handle } of packets) {
    const key = `${link} ${service} ${characteristic}`;
    if (characteristic) twins.set(key, (twins.get(key) ?? new Set<number | undefined>()).add(handle));
  }
  return new Map([...twins].map(([key, handles]) => [key, [...handles].sort((a = 0, b = 0) => a - b)]));
}
