import type { AgentOptions } from "@sattel/agent";
import { type MatProfile, profileMatches } from "@sattel/protocol";
import { isCalled } from "@sattel/transport";
import type { StackOptions } from "./cli/options.ts";
import { VERSION } from "./cli/program.ts";
import { chosenPort } from "./inputs/port.ts";
import { forAnyController, loadProfile } from "./inputs/profile.ts";
import { savedProfiles } from "./inputs/saved-profiles.ts";
import type { Simulator } from "./simulation.ts";
import { openTransport } from "./transports.ts";

export interface AgentFlags extends StackOptions {
  /** The name or address of the one device to read. */
  readonly mat?: string;
}

/** For a device that need not be listened for: a simulated one, or a port. */
const QUICK_SCAN_MS = 300;

/** What the agent needs, from the command line's options. The caller closes the transport. */
export async function agentOptionsFrom(
  options: AgentFlags,
  ready: () => Promise<void>,
): Promise<AgentOptions & { readonly simulator?: Simulator | undefined }> {
  const matProfile = (await savedForPort(options)) ?? (await loadProfile(options.profile, options));
  const { transport, profile, simulator } = await openTransport({ ...options, matProfile, ready });
  const isAtHand = transport.abilities.simulated || options.transport.startsWith("serial");
  const quickScan = isAtHand ? { scanMs: QUICK_SCAN_MS } : {};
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

/** A port or a capture is the user's choice whatever its name. Among radio devices, only `--mat` is. */
function choiceOf({ transport, profile, mat }: AgentFlags): AgentOptions["chosen"] {
  if (mat !== undefined) return (device) => isCalled(device, mat);
  const [, kind, argument] = /^(\w+)(:)?/.exec(transport) ?? [];
  const namesPort = argument !== undefined && kind !== "sim" && kind !== "replay";
  const bringsProfile = profile !== undefined && (kind === "replay" || kind === "serial");
  return namesPort || bringsProfile ? () => true : undefined;
}
