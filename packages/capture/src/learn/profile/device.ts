import { CONTROLLER_PREFIX, type MatProfile, type ProfileWrite, toHex } from "@sattel/protocol";
import type { Capture, CapturedPacket, CapturedWrite } from "../../capture.ts";
import { median } from "../statistics.ts";
import type { Stream } from "../streams.ts";

/** The limits of a profile. */
const MAX_WRITES = 64;
const MAX_WRITE_BYTES = 512;
const MAX_NAME = 248;

/** How to reach the stream again, and what of that is unsure. */
export function deviceOf(
  capture: Capture,
  stream: Stream,
): { device: MatProfile["device"]; guesses: string[] } {
  const { service, characteristic } = stream.source;
  const { name, paired, byteStream } = capture.device;
  const anyName = byteStream ? "*" : `${CONTROLLER_PREFIX}*`;
  // Short replies to the start-up writes may come on the same characteristic.
  const usual = median(stream.packets.map(({ value }) => value.length));
  const first = stream.packets.find(({ value }) => value.length >= usual / 2) as CapturedPacket;
  const last = stream.packets.findLast(({ value }) => value.length >= usual / 2) as CapturedPacket;
  const onLink = (link = 0) => capture.writes.filter((write) => (write.link ?? 0) === link);
  const start = onLink(first.link).filter(({ t }) => t <= first.t);
  const stop = onLink(last.link).filter(({ t }) => t >= last.t && t > first.t);
  const during = capture.writes.filter(({ t }) => t > first.t && t < last.t);
  const guesses = [
    !name && `The capture does not name the device, so the profile is for "${anyName}".`,
    !(characteristic || byteStream) &&
      "The capture does not name the characteristic, so the profile takes whatever notifies.",
    ...[...start, ...stop]
      .filter((write) => !canCarry(write))
      .slice(0, 8)
      .map(whyLeftOut),
    Math.max(start.length, stop.length) > MAX_WRITES && `Only the first ${MAX_WRITES} writes are carried.`,
    during.length > 0 &&
      `Writes made while the mat streamed (${during.length}) are left out. It may need them.`,
  ].filter((guess) => guess !== false);
  const device = {
    name: name ? name.slice(0, MAX_NAME) : anyName,
    ...(service && { service }),
    ...(characteristic && { characteristic }),
    pair: paired !== false && !byteStream,
    start: carried(start),
    stop: carried(stop),
  };
  return { device, guesses };
}

function canCarry({ characteristic, value }: CapturedWrite): boolean {
  return characteristic !== undefined && value.length > 0 && value.length <= MAX_WRITE_BYTES;
}

function whyLeftOut({ characteristic, handle, value }: CapturedWrite): string {
  if (characteristic) return `A write of ${value.length} bytes to ${characteristic} does not fit a profile.`;
  const what = toHex(value.subarray(0, 32));
  return `The write of ${what} to handle ${handle} is left out, as the capture lacks its UUID. The mat may need it.`;
}

function carried(writes: readonly CapturedWrite[]): ProfileWrite[] {
  return writes
    .filter(canCarry)
    .slice(0, MAX_WRITES)
    .map(({ service, characteristic = "", value, withResponse }) => ({
      ...(service && { service }),
      characteristic,
      hex: toHex(value),
      withResponse,
    }));
}
