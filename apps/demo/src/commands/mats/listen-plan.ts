import type { ListenPoll, ListenWrite } from "@sattel/capture";
import { type MatProfile, toHex } from "@sattel/protocol";
import { canonicalUuid, explain, type Whereabouts } from "@sattel/transport";
import { parseHex } from "../../cli/hex.ts";
import type { RadioOptions } from "../../cli/options.ts";
import { UserError } from "../../cli/user-error.ts";
import { loadProfile } from "../../files/profile.ts";
import { chosenPort } from "../../transports/choice.ts";

export interface ListenFlags extends RadioOptions {
  readonly profile?: string;
  readonly write?: readonly string[];
  readonly poll?: string;
}

/** How `capture` and `learn` get a device to send. */
export interface ListenPlan {
  readonly profile: MatProfile | undefined;
  readonly writes: readonly ListenWrite[];
  readonly poll: ListenPoll | undefined;
  /** The speed of a serial port, where the user has given it. */
  readonly baud: number | undefined;
}

/** While the format is unknown, only a pause shows that an answer is over. */
export const ENDING_PAUSE_MS = 100;
const POLL_TIMES = { intervalMs: 33, timeoutMs: 1000, pauseMs: ENDING_PAUSE_MS };

export async function listenPlanFrom(flags: ListenFlags): Promise<ListenPlan> {
  const profile = flags.profile === undefined ? undefined : await loadProfile(flags.profile);
  return {
    profile,
    writes: (flags.write ?? []).map((text) => parseFlag("--write", text, parseWrite)),
    poll: flags.poll === undefined ? profile?.device.poll : parseFlag("--poll", flags.poll, parsePoll),
    baud: chosenPort(flags.transport).baud ?? profile?.device.baud,
  };
}

export function sentNothing(device: string, { poll }: ListenPlan): UserError {
  const advice = poll
    ? "It did not answer the poll: check the request and, on a cable, the speed"
    : "It may need a load on it, a command to start (see --write), or a request for each image (see --poll)";
  return new UserError(`${device} sent nothing. ${advice}`);
}

function parseFlag<T>(flag: string, text: string, parse: (text: string) => T): T {
  try {
    return parse(text);
  } catch (error) {
    throw new UserError(`Cannot use ${flag} ${text}: ${explain(error)}`);
  }
}

/** `[SERVICE/]CHARACTERISTIC=HEX`, or `=HEX` for the device's own characteristic. */
function parseWrite(text: string): ListenWrite {
  const [, place, digits] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
  if (!digits)
    throw new UserError("Give [SERVICE/]CHARACTERISTIC=HEX, such as ffe1=01, or =HEX for a serial port");
  const bytes = parseHex(digits);
  if (bytes.length === 0) throw new UserError("Give at least one byte");
  return { ...(place && parsePlace(place)), hex: toHex(bytes) };
}

/** `HEX`, a write as for `--write`, or `read:[SERVICE/]CHARACTERISTIC`. */
function parsePoll(text: string): ListenPoll {
  if (/^read(:|$)/.test(text))
    return { by: "read", ...parsePlace(text.slice("read:".length)), ...POLL_TIMES };
  return { by: "write", ...parseWrite(text.includes("=") ? text : `=${text}`), ...POLL_TIMES } as ListenPoll;
}

function parsePlace(text: string): Whereabouts {
  const [, service, characteristic = text] = /^([^/]+)\/(.*)$/s.exec(text) ?? [];
  return {
    ...(service && { service: canonicalUuid(service) }),
    characteristic: canonicalUuid(characteristic),
  };
}
