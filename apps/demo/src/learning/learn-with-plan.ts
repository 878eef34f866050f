import {
  type Capture,
  type Learned,
  type LearnOptions,
  type ListenPoll,
  learnProfile,
} from "@sattel/capture";
import { type MatProfile, parseProfile, toHex } from "@sattel/protocol";
import type { ListenPlan } from "../inputs/listen-plan.ts";

/** Learns the format, and adds what the plan knows of the link: the polling and the speed. */
export function learnWithPlan(capture: Capture, plan: ListenPlan, options: LearnOptions): Learned {
  const { poll } = plan;
  const baud = capture.device.byteStream ? (capture.device.baud ?? plan.baud) : undefined;
  if (!poll && baud === undefined) return learnProfile(capture, options);
  // The requests must not be taken for writes that start or stop the mat.
  const request = poll?.by === "write" ? poll.hex.toLowerCase() : undefined;
  const writes = capture.writes.filter(({ value }) => toHex(value) !== request);
  const learned = learnProfile({ ...capture, writes }, options);
  const device = {
    ...learned.profile.device,
    ...(baud && { baud }),
    ...(poll && { poll: forProfile(poll) }),
  };
  return { ...learned, profile: parseProfile({ ...learned.profile, device }) };
}

function forProfile({ pauseMs: _, ...poll }: ListenPoll): MatProfile["device"]["poll"] {
  return poll.by === "write" ? poll : { by: "read", intervalMs: poll.intervalMs, timeoutMs: poll.timeoutMs };
}
