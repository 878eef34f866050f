import type { ImageValues } from "../messages.ts";
import type { MatProfile } from "../profile/profile.ts";
import { FrameLayout } from "./frame-layout.ts";
import type { Framer } from "./framers/framer.ts";
import { IndexedFramer } from "./framers/indexed-framer.ts";
import { PacketFramer } from "./framers/packet-framer.ts";
import { StreamFramer } from "./framers/stream-framer.ts";
import { TextPacketFramer, TextStreamFramer } from "./framers/text-framers.ts";
import { type DecoderStats, Ledger } from "./ledger.ts";
import { sensorPlaces, toImageOrder } from "./orientation.ts";
import { PacketGate } from "./packet-gate.ts";
import { type PacketPrefix, packetPrefix } from "./packet-prefix.ts";
import { SamplePool } from "./samples.ts";
import { TextFormat } from "./text-format.ts";

export interface Decoder {
  /** Takes one notification, and keeps no reference to it. Any bytes are safe. */
  push(packet: Uint8Array): void;
  /** Forgets the stream so far, as for a new connection. The statistics run on. */
  reset(): void;
  /** A live view: copy it to compare it later. */
  readonly stats: DecoderStats;
}

export interface DecoderOptions {
  /** Quicker, but an image may share its `buffer` with others, all of which live as long as one is kept. */
  readonly pooled?: boolean | undefined;
}

/** `onImage` is called during the `push` that brings an image's last byte, and may keep the values. */
export function createDecoder(
  profile: MatProfile,
  onImage: (values: ImageValues) => void,
  { pooled = false }: DecoderOptions = {},
): Decoder {
  const pool = pooled ? new SamplePool() : undefined;
  const { samples, framing } = profile;
  const format =
    samples.type === "text" ? new TextFormat(profile, samples) : new FrameLayout(profile, samples.type, pool);
  const prefix = packetPrefix(framing.packetPrefix);
  const places = sensorPlaces(profile);
  const ledger = new Ledger(format);
  const openGate = () => new PacketGate(prefix, chooseFramer(profile, format, prefix, ledger), ledger);
  let gate = openGate();

  return {
    stats: ledger.stats,
    push(packet) {
      gate.push(packet);
      for (let values = ledger.ready.shift(); values; values = ledger.ready.shift()) {
        onImage(places ? toImageOrder(values, places) : values);
      }
    },
    reset() {
      ledger.reset();
      gate = openGate();
    },
  };
}

function chooseFramer(
  { framing: { boundary } }: MatProfile,
  format: FrameLayout | TextFormat,
  prefix: PacketPrefix,
  ledger: Ledger,
): Framer {
  if (boundary === "whole" || prefix.index) return new IndexedFramer(format, ledger, boundary === "whole");
  if (format instanceof TextFormat) {
    return boundary === "packet"
      ? new TextPacketFramer(format, ledger)
      : new TextStreamFramer(format, ledger);
  }
  const counted = prefix.counter !== undefined;
  return boundary === "packet"
    ? new PacketFramer(format, ledger, counted)
    : new StreamFramer(format, ledger, counted);
}
