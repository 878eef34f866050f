import { type MatProfile, toHex } from "@sattel/protocol";
import type { Capture } from "../capture.ts";
import type { ListenPoll } from "../live/listen-options.ts";

/** What the caller knows of how the capture was made. It goes into the profile. */
export interface KnownLink {
  /** The request that was sent for each image. */
  readonly poll?: ListenPoll | undefined;
  /** The speed of a serial port, where the capture does not give it. */
  readonly baud?: number | undefined;
}

/** The requests of a poll must not be taken for writes that start or stop the mat. */
export function withoutRequests(capture: Capture, { poll }: KnownLink): Capture {
  if (poll?.by !== "write") return capture;
  return {
    ...capture,
    writes: capture.writes.filter(({ value }) => toHex(value) !== poll.hex.toLowerCase()),
  };
}

export function knownDeviceFields({ device }: Capture, link: KnownLink): Partial<MatProfile["device"]> {
  const baud = device.byteStream ? (device.baud ?? link.baud) : undefined;
  return { ...(baud && { baud }), ...(link.poll && { poll: forProfile(link.poll) }) };
}

function forProfile({ pauseMs: _, ...poll }: ListenPoll): NonNullable<MatProfile["device"]["poll"]> {
  return poll.by === "write" ? poll : { by: "read", intervalMs: poll.intervalMs, timeoutMs: poll.timeoutMs };
}
