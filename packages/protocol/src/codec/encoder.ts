import type { ImageValues } from "../messages.ts";
import type { MatProfile } from "../profile/profile.ts";
import { integerRange, writeInteger, writeMarks } from "./fields.ts";
import type { FrameFormat } from "./frame-format.ts";
import { FrameLayout } from "./frame-layout.ts";
import { sensorPlaces, toWireOrder } from "./orientation.ts";
import { type PacketPrefix, packetPrefix } from "./packet-prefix.ts";
import { SAMPLE_BITS } from "./samples.ts";
import { MAX_TEXT_SAMPLE, TextFormat } from "./text-format.ts";

export interface Encoder {
  /**
   * The notifications of one image, each of at most `packetSize` bytes. Throws a `RangeError`, and leaves
   * its counters as they were, if the format cannot carry the image in such packets.
   */
  encode(values: ArrayLike<number>, packetSize: number): Uint8Array[];
}

/** The largest value that a profile's samples can hold. */
export function maxSample({ samples }: MatProfile): number {
  return samples.type === "text" ? MAX_TEXT_SAMPLE : 2 ** SAMPLE_BITS[samples.type] - 1;
}

/** Speaks a profile as a mat would. Its counters start at 0. */
export function createEncoder(profile: MatProfile): Encoder {
  const { samples, framing } = profile;
  const format: FrameFormat =
    samples.type === "text" ? new TextFormat(profile, samples) : new FrameLayout(profile, samples.type);
  const prefix = packetPrefix(framing.packetPrefix);
  const places = sensorPlaces(profile);
  // Without a line end before it, a decoder could not tell that the first line is whole.
  const opening =
    format instanceof TextFormat && framing.boundary === "anywhere" && format.prefix.length === 0
      ? format.lineEnd
      : undefined;
  let imagesSent = 0;
  let packetsSent = 0;

  return {
    encode(values, packetSize) {
      const image = checkedImage(profile, values);
      let frame = format.write(places ? toWireOrder(image, places) : image, imagesSent);
      if (opening && imagesSent === 0) frame = Uint8Array.from([...opening, ...frame]);
      const room = roomInPacket(profile, prefix, frame.length, packetSize);
      const delimited = format.marked || prefix.index !== undefined;
      if (!delimited && frame.length > room && frame.length % room === 0) {
        throw new RangeError(
          `Only a shorter packet shows where an image of this format ends, and ${frame.length} bytes fill all of theirs.`,
        );
      }
      imagesSent++;
      const packets: Uint8Array[] = [];
      for (let at = 0; at < frame.length; at += room) {
        packets.push(toPacket(prefix, frame.subarray(at, at + room), packetsSent++, packets.length));
      }
      return packets;
    },
  };
}

function checkedImage(profile: MatProfile, values: ArrayLike<number>): ImageValues {
  const { cols, rows } = profile.grid;
  if (values.length !== cols * rows) {
    throw new RangeError(`A ${cols}x${rows} image has ${cols * rows} values, not ${values.length}.`);
  }
  const max = maxSample(profile);
  if (values instanceof Uint16Array && max >= 0xffff) return values;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as number;
    if (!Number.isInteger(value) || value < 0 || value > max) {
      throw new RangeError(`The value ${value} does not fit ${profile.samples.type} samples (0 to ${max}).`);
    }
  }
  return values instanceof Uint16Array ? values : new Uint32Array(values);
}

/** How many bytes of the frame go into each packet. */
function roomInPacket(
  { framing }: MatProfile,
  prefix: PacketPrefix,
  frameSize: number,
  limit: number,
): number {
  if (!Number.isInteger(limit)) throw new RangeError(`A packet size is a whole number, not ${limit}.`);
  let maxPackets = prefix.index ? integerRange(prefix.index) - prefix.index.first : frameSize;
  if (framing.boundary === "whole") maxPackets = 1;
  const least = prefix.size + Math.ceil(frameSize / maxPackets);
  const size = Math.min(framing.packetSize ?? limit, prefix.size + frameSize);
  if (size < least || size > limit) {
    const needed = Math.max(size, least);
    throw new RangeError(
      `This format needs packets of ${needed} bytes, but they hold ${Math.min(size, limit)}.`,
    );
  }
  return size - prefix.size;
}

function toPacket(prefix: PacketPrefix, payload: Uint8Array, counter: number, index: number): Uint8Array {
  if (prefix.size === 0) return payload.slice();
  const packet = new Uint8Array(prefix.size + payload.length);
  writeMarks(packet, prefix.marks);
  if (prefix.counter) writeInteger(packet, prefix.counter, counter);
  if (prefix.index) writeInteger(packet, prefix.index, prefix.index.first + index);
  packet.set(payload, prefix.size);
  return packet;
}
