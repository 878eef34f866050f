import type { ImageValues } from "@sattel/protocol";
import type { Row } from "./frames/columns.ts";
import { packetsPerFrame } from "./frames/cut.ts";
import type { Format } from "./profile/format.ts";
import { hashOf, replay, wholeImages } from "./replay.ts";
import { groupBy, pairs, range } from "./statistics.ts";
import type { Stream } from "./streams.ts";

export interface Proof {
  /** Expected images that the decoder gave exactly. */
  readonly reproduced: number;
  /** Images from whole frames that differ from the image expected in their place. */
  readonly contradicting: number;
}

interface Decoded {
  readonly packet: number;
  /** The expected images that it equals. */
  readonly lines: readonly number[];
  /** Kept only for an unexpected image from a frame that lost no packet. */
  readonly values: ImageValues | undefined;
}

/** An image that equals exactly one expected image, and so ties the two sequences together. */
interface Anchor {
  readonly at: number;
  readonly line: number;
}

/** Holds the real decoder's output for the whole stream against the expected images. */
export function prove({ profile, cut }: Format, stream: Stream, expected: readonly Row[]): Proof {
  const byHash = groupBy(range(0, expected.length), (line) => hashOf(expected[line] as Row));
  const whole = wholeImages(profile, cut);
  const decoded: Decoded[] = [];
  replay(profile, stream.packets, (image, packet) => {
    const hash = hashOf(image);
    const lines = byHash.get(hash) ?? [];
    const equal = lines.length > 0 && image.every((value, i) => value === expected[lines[0] as number]?.[i]);
    const telling = !equal && whole.has(hash);
    decoded.push({ packet, lines: equal ? lines : [], values: telling ? image : undefined });
  });
  const anchors = decoded.flatMap(({ lines }, at) =>
    lines.length === 1 ? [{ at, line: lines[0] as number }] : [],
  );
  const within = pairs(anchors).flatMap(([a, b]) => {
    const missing = expected.slice(a.line + 1, Math.max(0, b.line));
    const others = decoded.slice(a.at + 1, b.at);
    return others.filter(({ values }) => values && missing.length > 0 && !isSplice(values, missing));
  });
  const atEnds = contradictionsAtEnds(decoded, anchors, expected.length, packetsPerFrame(cut));
  const reproduced = new Set([...new Set(decoded.map(({ lines }) => lines))].flat()).size;
  return { reproduced, contradicting: within.length + atEnds };
}

/** Expected images beyond the outermost anchors may have been lost, but not if whole frames lie in their place. */
function contradictionsAtEnds(
  decoded: readonly Decoded[],
  anchors: readonly Anchor[],
  lineCount: number,
  packets: number,
): number {
  const [first, last] = [anchors[0], anchors.at(-1)];
  if (!first || !last) return 0;
  const inPlaceOf = (missing: number, anchor: Anchor, others: readonly Decoded[]) => {
    const from = decoded[anchor.at]?.packet ?? 0;
    const reach = missing === 0 ? -1 : (0.8 * missing + 0.3) * packets;
    const count = others.filter(({ packet, values }) => values && Math.abs(packet - from) <= reach).length;
    // A frame of a few packets can vanish without a trace, and others then move up.
    return packets > 4 || count > 2 / Math.min(1, packets) ? count : 0;
  };
  return (
    inPlaceOf(first.line, first, decoded.slice(0, first.at)) +
    inPlaceOf(lineCount - 1 - last.line, last, decoded.slice(last.at + 1))
  );
}

/** Losing a frame's worth of packets joins the start of one image to the end of the next. */
function isSplice(image: ImageValues, missing: readonly Row[]): boolean {
  return pairs(missing).some(
    ([a, b]) => image.filter((value, i) => value !== a[i] && value !== b[i]).length <= 1,
  );
}
