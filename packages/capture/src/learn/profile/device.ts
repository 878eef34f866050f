import {
  CONTROLLER_PREFIX,
  type MatProfile,
  type ProfilePoll,
  type ProfileWrite,
  toHex,
} from "@sattel/protocol";
import type { Capture, CapturedPacket, CapturedWrite } from "../../capture.ts";
import type { Proposal } from "../proposal.ts";
import { groupBy, median, pairs, ranked, share } from "../statistics.ts";
import type { Stream } from "../streams.ts";

/** The limits of a profile. */
const MAX_WRITES = 64;
const MAX_WRITE_BYTES = 512;
const MAX_NAME = 248;
const MAX_WAIT_MS = 60_000;
/**
 * A write is a poll request if it occurs for at least this share of the images. A keep-alive is far rarer.
 */
const MIN_REQUESTS = 0.5;
/** The poll timeout is this many intervals between the captured requests, and at least `MIN_TIMEOUT_MS`. */
const TIMEOUT_INTERVALS = 4;
const MIN_TIMEOUT_MS = 1000;
/** These keep the report short: how many omitted writes it names, and how many bytes of each. */
const MAX_WRITES_NAMED = 8;
const MAX_BYTES_SHOWN = 32;

/**
 * The profile's `device` section, which says how to get this stream from the mat again, and the guesses in
 * it.
 */
export function deviceOf(
  capture: Capture,
  stream: Stream,
  images: number,
  { profile, builtIn }: Proposal,
): { device: MatProfile["device"]; guesses: string[] } {
  const { name, paired, byteStream } = capture.device;
  // A serial port's characteristic is made up by its transport, and says nothing of the mat.
  const { service, characteristic }: Stream["source"] = byteStream ? {} : stream.source;
  const anyName = byteStream ? "*" : `${CONTROLLER_PREFIX}*`;
  // Short replies to the start-up writes may come on the same characteristic.
  const usual = median(stream.packets.map(({ value }) => value.length));
  const first = stream.packets.find(({ value }) => value.length >= usual / 2) as CapturedPacket;
  const last = stream.packets.findLast(({ value }) => value.length >= usual / 2) as CapturedPacket;
  const requests = requestsAmong(capture.writes, images);
  const writes = capture.writes.filter((write) => !requests.has(write));
  const onLink = (link = 0): CapturedWrite[] => writes.filter((write) => (write.link ?? 0) === link);
  const start = onLink(first.link).filter(({ t }) => t <= first.t);
  const stop = onLink(last.link).filter(({ t }) => t >= last.t && t > first.t);
  const during = writes.filter(({ t }) => t > first.t && t < last.t);
  // Raw bytes, or reads listed as notifications, do not show how the mat was asked.
  const known = builtIn && (byteStream || profile.device.characteristic) ? profile.device : undefined;
  const unseen = capture.writes.length === 0 && capture.device.baud === undefined;
  const poll = pollOf([...requests], stream) ?? (unseen ? known?.poll : undefined);
  const baud = byteStream ? (capture.device.baud ?? known?.baud) : undefined;
  const guesses = [
    !name && `The capture does not name the device, so the profile is for "${anyName}".`,
    !(characteristic || byteStream) &&
      "The capture does not name the characteristic, so the profile takes whatever notifies.",
    ...[...start, ...stop]
      .filter((write) => !canCarry(write))
      .slice(0, MAX_WRITES_NAMED)
      .map(whyLeftOut),
    Math.max(start.length, stop.length) > MAX_WRITES && `Only the first ${MAX_WRITES} writes are carried.`,
    !poll &&
      profile.device.poll !== undefined &&
      `The capture shows no request, though the built-in profile ${builtIn} has to ask for each image.`,
    !poll &&
      stream.packets.every(({ read }) => read) &&
      "The mat was read, but the capture lacks the UUID to read.",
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
    ...(poll && { poll }),
    ...(baud && { baud }),
  };
  return { device, guesses };
}

/** Finds the poll requests: the repeats of one write that occurs about as often as the images do. */
function requestsAmong(writes: readonly CapturedWrite[], images: number): Set<CapturedWrite> {
  const alike = groupBy(
    writes,
    ({ characteristic, handle, value }) => `${characteristic ?? handle} ${toHex(value)}`,
  );
  const [commonest = []] = ranked([...alike.values()], ({ length }) => -length);
  const [{ value } = { value: [] }] = commonest;
  const fits = value.length > 0 && value.length <= MAX_WRITE_BYTES;
  return new Set(fits && commonest.length >= Math.max(2, MIN_REQUESTS * images) ? commonest : []);
}

/** The profile polls no faster than the captured software did. */
function pollOf(
  requests: readonly CapturedWrite[],
  { packets, source, byteStream }: Stream,
): ProfilePoll | undefined {
  const [request] = requests;
  const byReading =
    !request && source.characteristic !== undefined && share(packets, ({ read }) => read === true) > 0.5;
  if (!request && !byReading) return undefined;
  const interval = median(pairs<CapturedPacket>(request ? requests : packets).map(([a, b]) => b.t - a.t));
  const intervalMs = Math.min(MAX_WAIT_MS, Math.max(1, Math.floor(interval)));
  const pace = {
    intervalMs,
    timeoutMs: Math.min(MAX_WAIT_MS, Math.max(MIN_TIMEOUT_MS, TIMEOUT_INTERVALS * intervalMs)),
  };
  if (!request) return { by: "read", ...pace };
  const { service, characteristic, value, withResponse } = request;
  const target = byteStream
    ? {}
    : { ...(service && { service }), ...(characteristic && { characteristic }), withResponse };
  return { by: "write", ...target, hex: toHex(value), ...pace };
}

function canCarry({ characteristic, value }: CapturedWrite): boolean {
  return characteristic !== undefined && value.length > 0 && value.length <= MAX_WRITE_BYTES;
}

function whyLeftOut({ characteristic, handle, value }: CapturedWrite): string {
  if (characteristic) return `A write of ${value.length} bytes to ${characteristic} does not fit a profile.`;
  const what = toHex(value.subarray(0, MAX_BYTES_SHOWN));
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
