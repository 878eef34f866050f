import { fromHex } from "../hex.ts";
import type { ImageValues } from "../messages.ts";
import type { MatProfile } from "../profile/profile.ts";
import { chooseFormat, streamOpener } from "./formats/choose-format.ts";
import { type DecoderStats, FrameAccounting } from "./frame-accounting.ts";
import { chooseFramer } from "./framers/choose-framer.ts";
import { imageMap } from "./image-map.ts";
import { onByteStream } from "./packets/byte-stream.ts";
import { Envelope } from "./packets/envelope.ts";
import { PacketGate } from "./packets/packet-gate.ts";
import { PacketSplitter } from "./packets/packet-splitter.ts";
import { SamplePool } from "./samples.ts";

export interface Decoder {
  /** Takes one notification, and keeps no reference to it. Any bytes are safe. */
  push(packet: Uint8Array): void;
  /**
   * Discards any partial image, as for a new connection. The statistics keep counting. Set `atImage` if the
   * next byte is known to begin an image, as after the first request to a silent mat.
   */
  reset(options?: { readonly atImage?: boolean | undefined }): void;
  /** A live view: copy it to compare it later. */
  readonly stats: DecoderStats;
}

export interface DecoderOptions {
  /** Faster, but images may share one `buffer`, which stays in memory as long as any of them is kept. */
  readonly pooled?: boolean | undefined;
  /** The bytes come from a serial link, cut anywhere. A format that needs packets gets a `ProfileError`. */
  readonly byteStream?: boolean | undefined;
}

/** `onImage` is called during the `push` that brings an image's last byte, and may keep the values. */
export function createDecoder(
  given: MatProfile,
  onImage: (values: ImageValues) => void,
  { pooled = false, byteStream = false }: DecoderOptions = {},
): Decoder {
  const profile = byteStream ? onByteStream(given) : given;
  const format = chooseFormat(profile, pooled ? new SamplePool() : undefined);
  const envelope = new Envelope(profile);
  const map = imageMap(profile);
  const accounting = new FrameAccounting(format);

  function openInlet(atImage: boolean): PacketGate | PacketSplitter {
    const framer = chooseFramer(profile, format, envelope, accounting);
    const opener = streamOpener(profile, format);
    if (atImage && opener) framer.push(opener, 0);
    const gate = new PacketGate(envelope, framer, accounting);
    const { packetEnd, packetSize = format.maxSize + envelope.size } = profile.framing;
    return byteStream && packetEnd !== undefined
      ? new PacketSplitter(fromHex(packetEnd), packetSize, gate)
      : gate;
  }
  let inlet = openInlet(false);

  return {
    stats: accounting.stats,
    push(packet) {
      inlet.push(packet);
      for (let samples = accounting.ready.shift(); samples; samples = accounting.ready.shift()) {
        onImage(map ? map.toImage(samples) : samples);
      }
    },
    reset({ atImage = false } = {}) {
      accounting.reset();
      inlet = openInlet(atImage);
    },
  };
}
