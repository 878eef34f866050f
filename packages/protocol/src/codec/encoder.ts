import { fromHex } from "../hex.ts";
import type { ImageValues } from "../messages.ts";
import type { MatProfile } from "../profile/profile.ts";
import { chooseFormat, streamOpener } from "./formats/choose-format.ts";
import { imageMap } from "./image-map.ts";
import { onByteStream } from "./packets/byte-stream.ts";
import { Envelope } from "./packets/envelope.ts";
import { choosePacker, joined, type Payload } from "./packets/packers.ts";
import { maxSample } from "./value-map.ts";

export interface Encoder {
  /**
   * The notifications that one image fills, each of at most `packetSize` bytes. Throws a `RangeError`, and
   * leaves its counters as they were, if the format cannot carry the image in such packets.
   */
  encode(values: ArrayLike<number>, packetSize: number): Uint8Array[];
  /**
   * Returns the packet that is still being filled, in a format whose packets can hold more than one image.
   */
  flush(packetSize: number): Uint8Array[];
}

export interface EncoderOptions {
  /** Encodes as the mat does on a serial link. */
  readonly byteStream?: boolean | undefined;
}

/**
 * Encodes images as the profile's mat would. Its counters start at 0. If the value map cannot produce a
 * value, the next higher one is sent. Cells without a sensor are not sent.
 */
export function createEncoder(given: MatProfile, { byteStream = false }: EncoderOptions = {}): Encoder {
  const profile = byteStream ? onByteStream(given) : given;
  const { framing } = profile;
  const format = chooseFormat(profile);
  const envelope = new Envelope(profile);
  const packer = choosePacker(framing, format, envelope);
  const map = imageMap(profile);
  const max = maxSample(profile);
  const packetEnd = byteStream && framing.packetEnd !== undefined ? fromHex(framing.packetEnd) : undefined;
  const opener = streamOpener(profile, format);
  let imagesSent = 0;
  let packetsSent = 0;

  function toPackets(packetSize: number, payloads: (limit: number) => Payload[]): Uint8Array[] {
    // A byte stream carries a packet of any length, in pieces.
    const limit = packetEnd ? (framing.packetSize ?? format.maxSize + envelope.size) : packetSize;
    const packets = payloads(limit).map((payload) => envelope.wrap(payload.bytes, packetsSent++, payload));
    return packetEnd ? packets.flatMap((packet) => pieces(joined([packet, packetEnd]), packetSize)) : packets;
  }

  return {
    encode(values, packetSize) {
      const image = checkedImage(profile, values, max);
      const frame = format.write(map ? map.toSamples(image) : image, imagesSent);
      const bytes = opener && imagesSent === 0 ? joined([opener, frame]) : frame;
      const packets = toPackets(packetSize, (limit) => packer.pack(bytes, limit));
      imagesSent++;
      return packets;
    },
    flush: (packetSize) => toPackets(packetSize, packer.flush),
  };
}

function checkedImage(profile: MatProfile, values: ArrayLike<number>, max: number): ImageValues {
  const { cols, rows } = profile.grid;
  if (values.length !== cols * rows) {
    throw new RangeError(`A ${cols}x${rows} image has ${cols * rows} values, not ${values.length}.`);
  }
  if (values instanceof Uint16Array && max >= 0xffff) return values;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as number;
    if (!Number.isInteger(value) || value < 0 || value > max) {
      throw new RangeError(`The value ${value} does not fit ${profile.samples.type} samples (0 to ${max}).`);
    }
  }
  return values instanceof Uint16Array ? values : new Uint32Array(values);
}

function pieces(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.slice(i * size, (i + 1) * size),
  );
}
