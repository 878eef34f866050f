import type { AgentOptions } from "@sattel/agent";
import { type MatProfile, profileMatches } from "@sattel/protocol";
import type { StackOptions } from "./cli/options.ts";
import { VERSION } from "./cli/program.ts";
import { chosenPort } from "./inputs/port.ts";
import { forAnyController, loadProfile } from "./inputs/profile.ts";
import { savedProfiles } from "./inputs/saved-profiles.ts";
import type { Simulator } from "./simulation.ts";
import { openTransport } from "./transports.ts";

const SIMULATED_SCAN_MS = 300;

/** What the agent needs, from the command line's options. The caller closes the transport. */
export async function agentOptionsFrom(
  options: StackOptions,
  ready: () => Promise<void>,
): Promise<AgentOptions & { readonly simulator?: Simulator | undefined }> {
  const matProfile = (await savedForPort(options)) ?? (await loadProfile(options.profile, options));
  const { transport, profile, simulator } = await openTransport({ ...options, matProfile, ready });
  const quickScan = transport.abilities.simulated ? { scanMs: SIMULATED_SCAN_MS } : {};
  // A simulated mat brings its own profile, which a learned one must not override.
  const mayUseLearned = options.profile === undefined && profile === matProfile;
  const profiles = mayUseLearned
    ? async () => [...(await savedProfiles(options)), profile]
    : forAnyController(profile);
  return { transport, simulator, profiles, chosen: choiceOf(options), version: VERSION, ...quickScan };
}

/** It is needed before the port opens, for its speed. */
async function savedForPort(options: StackOptions): Promise<MatProfile | undefined> {
  const { path } = await chosenPort(options.transport);
  if (path === undefined || options.profile !== undefined) return undefined;
  return (await savedProfiles(options)).find((profile) => profileMatches(profile, path));
}

/** A transport with an argument holds just the device that the user means, but for the simulator's scenarios. */
function choiceOf({ transport, profile }: StackOptions): AgentOptions["chosen"] {
  const [, kind] = /^(\w+):/.exec(transport) ?? [];
  const isChoice = kind === "replay" ? profile !== undefined : kind !== undefined && kind !== "sim";
  return isChoice ? () => true : undefined;
}
