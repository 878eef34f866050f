import { createDecoder, type DecoderStats, type ImageValues, type MatProfile } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";
import type { Attribute, Capture, CapturedPacket } from "./capture.ts";
import { CaptureError } from "./capture-error.ts";
import { type Stream, streamsOf } from "./streams.ts";
import { listed } from "./wording.ts";

export interface CapturedImage {
  readonly values: ImageValues;
  /** When the image's last byte arrived, in milliseconds from the start of the capture. */
  readonly t: number;
}

/** Throws a `CaptureError` if the capture lacks the characteristic that the profile names. */
export function decodeCapture(
  capture: Capture,
  profile: MatProfile,
  onImage: (values: ImageValues, t: number) => void,
): DecoderStats {
  return drain(captureImages(capture, profile), onImage);
}

/** The same as `decodeCapture`, but as a generator. Its return value is the decoder's statistics. */
export function captureImages(capture: Capture, profile: MatProfile): Generator<CapturedImage, DecoderStats> {
  const streams = streamsOf(capture.packets);
  const byteStream = isByteStream(capture, streams, profile);
  const stream = matStream(streams, profile, byteStream);
  if (stream) return imagesOf(stream.packets, profile, byteStream);
  const { service, characteristic } = profile.device;
  const sought = [service, characteristic].filter(Boolean).join("/") || "the device";
  const found = listed(
    streams.map((other) => [other.service, other.characteristic].filter(Boolean).join("/")),
  );
  throw new CaptureError(
    `it holds nothing from ${sought}, which the profile reads${found && `, only from ${found}`}`,
  );
}

/**
 * Whether to decode the capture as a byte stream. A serial mat that was recorded through a UART bridge is
 * one, although the capture has the bridge's UUIDs and does not say so.
 */
export function isByteStream(
  capture: Capture,
  streams: readonly Stream[],
  profile: MatProfile | undefined,
): boolean {
  if (capture.device.byteStream) return true;
  if (profile?.device.baud === undefined) return false;
  const { device } = profile;
  return device.characteristic === undefined || !streams.some((stream) => mayBe(stream, device));
}

/** Of the streams that the profile's UUIDs do not rule out, the one that yields most images. */
export function matStream(
  streams: readonly Stream[],
  profile: MatProfile,
  byteStream: boolean,
): Stream | undefined {
  const candidates = streams.filter((stream) => byteStream || mayBe(stream, profile.device));
  if (candidates.length < 2) return candidates[0];
  return candidates
    .map((stream) => ({
      stream,
      images: drain(imagesOf(stream.packets, profile, byteStream), () => {}).images,
    }))
    .sort((a, b) => b.images - a.images || b.stream.packets.length - a.stream.packets.length)[0]?.stream;
}

/** Whether the two could be the same attribute: every UUID that both have is equal. */
function mayBe(attribute: Attribute, sought: Attribute): boolean {
  return (["service", "characteristic"] as const).every((part) => {
    const [known, wanted] = [attribute[part], sought[part]];
    return known === undefined || wanted === undefined || known === canonicalUuid(wanted);
  });
}

function* imagesOf(
  packets: readonly CapturedPacket[],
  profile: MatProfile,
  byteStream: boolean,
): Generator<CapturedImage, DecoderStats> {
  const ready: ImageValues[] = [];
  const decoder = createDecoder(profile, (values) => ready.push(values), { byteStream });
  let current = packets[0]?.link ?? 0;
  for (const { t, value, link = 0 } of packets) {
    if (link !== current) decoder.reset();
    current = link;
    decoder.push(value);
    for (const values of ready.splice(0)) yield { values, t };
  }
  return decoder.stats;
}

function drain(
  images: Generator<CapturedImage, DecoderStats>,
  onImage: (values: ImageValues, t: number) => void,
): DecoderStats {
  for (let next = images.next(); ; next = images.next()) {
    if (next.done) return next.value;
    onImage(next.value.values, next.value.t);
  }
}
