import { type Grid, type MatProfile, referenceProfile } from "@sattel/protocol";
import { type Abilities, lazyTransport, type Transport } from "@sattel/transport";
import { tracer } from "../cli/trace.ts";
import { chosenPort, parseChoice, type RadioKind } from "./choice.ts";
import type { OpenedTransport } from "./opened.ts";

export interface TransportOptions {
  /** The Bluetooth adapter, such as `hci1`. By default the lowest-numbered. */
  readonly adapter?: string | undefined;
  /** For a Bluetooth Classic device that asks for one. */
  readonly pin?: string | undefined;
  /** Traces every transport event on standard error. */
  readonly verbose?: boolean | undefined;
  /** Gives a serial port its speed, and a simulated or replayed mat its format. */
  readonly profile?: MatProfile | undefined;
  /** For a recording that does not give its own. */
  readonly grid?: Grid | undefined;
  /** Images a second of a simulated or replayed mat. At 0, each image waits for `ready`. */
  readonly rate?: number | undefined;
  readonly ready?: (() => Promise<void>) | undefined;
  /** Adds from 0 to this many counts to each cell of a simulated mat, unless its scenario gives it faults. */
  readonly noise?: number | undefined;
  /** Replays again and again. */
  readonly loop?: boolean | undefined;
}

/** What only this package's own programs ask for. */
export interface TransportRequest extends TransportOptions {
  /** The profiles that the agent tries before `profile`, which a replayed capture must follow too. */
  readonly learned?: (() => Promise<readonly MatProfile[]>) | undefined;
  /** For btagent, which needs no other sensors and should start quickly: code is loaded at its first use. */
  readonly matsOnly?: boolean | undefined;
}

const UNCHOSEN_RADIO: Abilities = { pairing: "bond", addresses: true, simulated: false };

/** Opens the transport that a value of `--transport` names, such as `auto` or `serial:/dev/ttyUSB0`. */
export async function openTransport(choice = "auto", options: TransportOptions = {}): Promise<Transport> {
  return (await openWithMat(choice, options)).transport;
}

/** Each transport's code is loaded only when it is chosen, which keeps the start quick. */
export async function openWithMat(choice: string, request: TransportRequest): Promise<OpenedTransport> {
  const {
    adapter,
    pin,
    verbose,
    profile = referenceProfile,
    grid,
    rate,
    ready,
    loop,
    noise,
    learned,
    matsOnly,
  } = request;
  const { kind, argument } = parseChoice(choice);
  const trace = tracer(verbose);
  switch (kind) {
    case "sim": {
      const open = async (): Promise<OpenedTransport> =>
        (await import("./simulation.ts")).openSimulation(argument, {
          profile,
          rateHz: rate,
          ready,
          trace,
          noise,
          matsOnly,
        });
      // Only the default simulation is opened lazily, since a scenario or a profile may have a fault to report.
      if (!matsOnly || argument !== undefined || profile !== referenceProfile) return open();
      return {
        profile,
        transport: lazyTransport(async () => (await open()).transport, {
          ...UNCHOSEN_RADIO,
          simulated: true,
        }),
      };
    }
    case "replay":
      return (await import("./replay.ts")).openReplay(argument, {
        profile,
        learned,
        grid,
        rateHz: rate,
        ready,
        loop,
        trace,
      });
    case "serial": {
      const { path, baud = profile.device.baud } = chosenPort(choice);
      return { transport: (await import("@sattel/transport-serial")).serialTransport({ path, baud, trace }) };
    }
    case "classic":
      return { transport: (await import("./classic.ts")).openClassic(argument, { adapter, pin, verbose }) };
    default:
      return { transport: matsOnly ? lazyRadio(kind, request) : await openRadio(kind, request) };
  }
}

type RadioOptions = Pick<TransportOptions, "adapter" | "verbose">;

/** A radio whose code is chosen and loaded at its first use. */
export function lazyRadio(kind: RadioKind, options: RadioOptions): Transport {
  return lazyTransport(() => openRadio(kind, options), UNCHOSEN_RADIO);
}

async function openRadio(kind: RadioKind, { adapter, verbose }: RadioOptions): Promise<Transport> {
  const options = { adapter, trace: tracer(verbose) };
  if (kind !== "noble") {
    const { bluetoothdAnswers, bluezTransport } = await import("@sattel/transport-bluez");
    if (kind === "bluez" || (await bluetoothdAnswers())) return bluezTransport(options);
  }
  return (await import("@sattel/transport-noble")).nobleTransport(options);
}
