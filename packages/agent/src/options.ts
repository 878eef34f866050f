import { type MatProfile, referenceProfile } from "@sattel/protocol";
import { type Advertisement, type Clock, systemClock, type Transport } from "@sattel/transport";
import manifest from "../package.json" with { type: "json" };

/**
 * Reads a format that no profile can describe. It is called for each stream of packets, and returns the
 * function that takes them. Give `onImage` whole numbers from 0, row by row, as many as the profile's grid has.
 */
export type DecoderFunction = (
  profile: MatProfile,
  onImage: (values: ArrayLike<number>) => void,
) => (packet: Uint8Array) => void;

export interface AgentOptions {
  /** Stays open when the agent ends. */
  readonly transport: Transport;
  /**
   * The first that matches a mat's name reads that mat. A function is asked at each `scan` and
   * `notify`, so that a profile learnt meanwhile is found. Defaults to the reference profile.
   */
  readonly profiles?: readonly MatProfile[] | (() => Promise<readonly MatProfile[]>) | undefined;
  /**
   * Says which device the user has chosen, such as a serial port. Only that one is listed, whatever its name,
   * and the last profile reads it if none matches.
   */
  readonly chosen?: ((device: Advertisement) => boolean) | undefined;
  /** Takes the place of the profile's format. The profile still gives the device, the polling and the grid. */
  readonly decoder?: DecoderFunction | undefined;
  /**
   * Returns the advice that ends the error for a mat that no profile can read. `device` is the mat's name or
   * address, quoted as one shell word so that it can be part of a command. The default names `profiles`.
   */
  readonly missingProfileAdvice?: ((device: string) => string) | undefined;
  /** The answer to `version`. Defaults to the version of this package. */
  readonly version?: string | undefined;
  /** Start as after `set nonulls on`. */
  readonly noNulls?: boolean | undefined;
  /** How long a scan listens. Defaults to 3000. */
  readonly scanMs?: number | undefined;
  readonly clock?: Clock | undefined;
}

export interface AgentOutput {
  /** Takes one whole line, with its line end, and may keep it. */
  write(line: Uint8Array): void;
  /** How many bytes the reader has yet to take. */
  readonly backlog: number;
}

export interface Settings extends Pick<AgentOptions, "chosen" | "decoder" | "missingProfileAdvice"> {
  readonly transport: Transport;
  readonly version: string;
  readonly scanMs: number;
  readonly clock: Clock;
  profiles(signal: AbortSignal): Promise<readonly MatProfile[]>;
}

const PROFILES_DEADLINE_MS = 10_000;

export function withDefaults(options: AgentOptions): Settings {
  const { transport, profiles = [referenceProfile], clock = systemClock } = options;
  return {
    transport,
    clock,
    chosen: options.chosen,
    decoder: options.decoder,
    version: options.version ?? manifest.version,
    missingProfileAdvice: options.missingProfileAdvice,
    scanMs: options.scanMs ?? 3000,
    profiles: async (signal) => (typeof profiles === "function" ? load(profiles, clock, signal) : profiles),
  };
}

async function load<T>(source: () => Promise<T>, clock: Clock, signal: AbortSignal): Promise<T> {
  signal.throwIfAborted();
  let giveUp = (): void => {};
  const abandoned = new Promise<never>((_, reject) => {
    giveUp = () => reject(new Error("The profiles did not load in time."));
  });
  const cancel = clock.after(PROFILES_DEADLINE_MS, giveUp);
  signal.addEventListener("abort", giveUp);
  try {
    return await Promise.race([source(), abandoned]);
  } finally {
    cancel();
    signal.removeEventListener("abort", giveUp);
  }
}
