import type { AgentOptions } from "@sattel/agent";
import { type MatProfile, profileMatches } from "@sattel/protocol";
import { isCalled, type Transport } from "@sattel/transport";
import { forAnyController, loadProfile } from "../files/profile.ts";
import { type MatSize, withSize } from "../files/profile-file.ts";
import { savedProfiles } from "../files/saved-profiles.ts";
import { chosenPort, parseChoice } from "../transports/choice.ts";
import { openWithMat, type TransportOptions } from "../transports/open.ts";
import type { OpenedTransport, Simulator } from "../transports/opened.ts";
import { VERSION } from "../version.ts";

/** Which mat to read, and how. */
export interface MatOptions extends MatSize, Omit<TransportOptions, "profile" | "ready"> {
  /** A value of `--transport` (`auto`), or a transport of your own. */
  readonly transport?: string | Transport | undefined;
  /** A file, the name of a built-in or saved profile, or a profile. Without it, the saved profiles are tried. */
  readonly profile?: string | MatProfile | undefined;
  /** The name or address of the one device to read. */
  readonly mat?: string | undefined;
}

/** A simulated device or a serial port is listed at once, so a scan need not wait for it. */
const QUICK_SCAN_MS = 300;

/** Opens the transport and finds the profiles for an agent. The caller closes the transport. */
export async function agentOptionsFrom(
  options: MatOptions,
  program: { readonly ready: () => Promise<void>; readonly matsOnly?: boolean },
): Promise<AgentOptions & { readonly simulator: Simulator | undefined }> {
  const {
    transport: choice = "auto",
    profile: named,
    mat,
    grid,
    pitch,
    adapter,
    pin,
    verbose,
    rate,
    loop,
    noise,
  } = options;
  const size = { grid, pitch };
  const learned = named === undefined ? () => savedProfiles(size) : undefined;
  const given =
    typeof named === "object"
      ? withSize(named, size)
      : ((await learnedForPort(choice, learned)) ?? (await loadProfile(named, size)));
  const { transport, profile, simulator }: OpenedTransport =
    typeof choice === "string"
      ? await openWithMat(choice, {
          ...program,
          profile: given,
          learned,
          adapter,
          pin,
          verbose,
          grid,
          rate,
          loop,
          noise,
        })
      : { transport: choice };
  const isAtHand = transport.abilities.simulated || transport.name === "serial";
  return {
    transport,
    simulator,
    // A simulated mat brings its own profile, which a learned one must not override.
    profiles:
      learned && !profile ? async () => [...(await learned()), given] : forAnyController(profile ?? given),
    chosen:
      mat === undefined ? chosenByTransport(choice, named !== undefined) : (device) => isCalled(device, mat),
    version: VERSION,
    missingProfileAdvice: (device: string) => `to work one out, run: sattel learn ${device}`,
    ...(isAtHand && { scanMs: QUICK_SCAN_MS }),
  };
}

/** A port's profile is needed before the port opens, because it gives the speed. */
async function learnedForPort(
  choice: string | Transport,
  learned: (() => Promise<MatProfile[]>) | undefined,
): Promise<MatProfile | undefined> {
  const path = typeof choice === "string" ? chosenPort(choice).path : undefined;
  return path === undefined
    ? undefined
    : (await learned?.())?.find((profile) => profileMatches(profile, path));
}

/** A port or a capture that the user named is the mat, whatever it calls itself. */
function chosenByTransport(choice: string | Transport, hasProfile: boolean): AgentOptions["chosen"] {
  if (typeof choice !== "string") return undefined;
  const { kind, argument } = parseChoice(choice);
  const namesPort = argument !== undefined && (kind === "serial" || kind === "classic");
  return namesPort || (hasProfile && (kind === "replay" || kind === "serial")) ? () => true : undefined;
}
