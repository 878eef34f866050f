import type { MatProfile } from "@sattel/protocol";
import type { Abilities, Transport } from "@sattel/transport";
import type { RadioOptions, StackOptions } from "./cli/options.ts";
import { interruption } from "./cli/program.ts";
import { tracer } from "./cli/trace.ts";
import { UserError } from "./cli/user-error.ts";
import { deferredTransport } from "./deferred-transport.ts";
import { loadProfile } from "./inputs/profile.ts";
import type { Simulator } from "./simulation.ts";

export interface OpenedTransport {
  readonly transport: Transport;
  /** The given profile, completed with what a simulated mat knows of itself. */
  readonly profile: MatProfile;
  readonly simulator?: Simulator;
}

export interface TransportRequest extends StackOptions {
  readonly matProfile: MatProfile;
  /** Paces a simulated mat whose rate is 0. */
  readonly ready?: (() => Promise<void>) | undefined;
}

type RadioKind = "auto" | "bluez" | "noble";

const UNCHOSEN_RADIO: Abilities = { pairing: "bond", addresses: true, simulated: false };

/** Each transport is loaded only when it is chosen, which keeps the start quick. */
export async function openTransport(request: TransportRequest): Promise<OpenedTransport> {
  const [, kind, file] = /^(\w+)(?::(.+))?$/s.exec(request.transport) ?? [];
  if (kind === "sim") return (await import("./simulation.ts")).openSimulation(file, request);
  if (kind === "replay" && file) return (await import("./replay.ts")).openReplay(file, request);
  if (kind === "serial")
    return {
      transport: (await import("./serial.ts")).openSerial(file, request),
      profile: request.matProfile,
    };
  if (kind === "classic") {
    const transport = (await import("./classic.ts")).openClassic(file, request);
    return { transport, profile: request.matProfile };
  }
  if ((kind === "auto" || kind === "bluez" || kind === "noble") && !file) {
    const transport = request.deferRadio ? deferredRadio(kind, request) : await openRadio(kind, request);
    return { transport, profile: request.matProfile };
  }
  throw new UserError(
    `Unknown transport "${request.transport}": use auto, bluez, noble, serial, serial:PATH[@BAUD], classic, classic:DEVICE, sim, sim:SCENARIO.json or replay:FILE`,
  );
}

/** Runs `work` on the chosen transport, and closes it after, on Ctrl-C too. */
export async function usingTransport(
  options: StackOptions,
  work: (transport: Transport, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const signal = interruption();
  const { transport } = await openTransport({
    ...options,
    matProfile: await loadProfile(options.profile, options),
  });
  try {
    if (transport.abilities.simulated) console.error("Simulated: no radio is in use.");
    await work(transport, signal);
  } finally {
    await transport.close();
  }
}

/** A radio whose code is chosen and loaded at its first use. */
export function deferredRadio(kind: RadioKind, options: RadioOptions): Transport {
  return deferredTransport(() => openRadio(kind, options), UNCHOSEN_RADIO);
}

async function openRadio(kind: RadioKind, { adapter, verbose }: RadioOptions): Promise<Transport> {
  const options = { adapter, trace: tracer(verbose) };
  if (kind !== "noble") {
    const { bluetoothdAnswers, bluezTransport } = await import("@sattel/transport-bluez");
    if (kind === "bluez" || (await bluetoothdAnswers())) return bluezTransport(options);
  }
  return (await import("@sattel/transport-noble")).nobleTransport(options);
}
