import { type MatProfile, referenceProfile } from "@sattel/protocol";
import {
  type Advertisement,
  type Clock,
  systemClock,
  type Transport,
  unlessAborted,
} from "@sattel/transport";
import manifest from "../package.json" with { type: "json" };

/**
 * Decodes a format that no profile can describe. It is called once for each stream of packets, and returns
 * the function that receives them. Pass `onImage` one non-negative integer for each sensor of the profile's
 * grid, row by row.
 */
export type DecoderFunction = (
  profile: MatProfile,
  onImage: (values: ArrayLike<number>) => void,
) => (packet: Uint8Array) => void;

export interface AgentOptions {
  /** The agent does not close the transport. */
  readonly transport: Transport;
  /**
   * A mat is read with the first profile that matches its name. A function is called at each `scan` and
   * `notify`, so that a newly learnt profile is found. Defaults to the reference profile.
   */
  readonly profiles?: readonly MatProfile[] | (() => Promise<readonly MatProfile[]>) | undefined;
  /**
   * Returns true for the device that the user has chosen, such as a serial port. Only that device is listed,
   * whatever its name. If no profile matches it, the last profile is used.
   */
  readonly chosen?: ((device: Advertisement) => boolean) | undefined;
  /** Replaces the profile's wire format. The profile still supplies the device, the polling and the grid. */
  readonly decoder?: DecoderFunction | undefined;
  /**
   * Returns the advice that ends the error for a mat that no profile can read. `device` is the mat's name or
   * address, quoted as one shell word so that it can be part of a command. The default names `profiles`.
   */
  readonly missingProfileAdvice?: ((device: string) => string) | undefined;
  /** The answer to `version`. Defaults to the version of this package. */
  readonly version?: string | undefined;
  /** Starts the agent as if `set nonulls on` had been sent. */
  readonly noNulls?: boolean | undefined;
  /** How long a scan listens, in milliseconds. Defaults to 3000. */
  readonly scanMs?: number | undefined;
  readonly clock?: Clock | undefined;
}

export interface AgentOutput {
  /** Receives one whole line, including its line ending. It may keep the array. */
  write(line: Uint8Array): void;
  /** The number of bytes that were written but not yet read. */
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
  const deadline = new AbortController();
  const cancel = clock.after(PROFILES_DEADLINE_MS, () =>
    deadline.abort(new Error("The profiles did not load in time.")),
  );
  try {
    return await unlessAborted(unlessAborted(Promise.resolve(source()), deadline.signal), signal);
  } finally {
    cancel();
  }
}
