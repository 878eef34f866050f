import type { MatProfile, ProfilePoll } from "@sattel/protocol";
import type {
  Advertisement,
  BluetoothError,
  Characteristic,
  Clock,
  PlannedWrite,
  Whereabouts,
} from "@sattel/transport";
import type { CapturedPacket } from "../capture.ts";

/** A write without a characteristic goes to the device's data characteristic. */
export type ListenWrite = PlannedWrite & { readonly hex: string };

/** A poll by reading must name the characteristic to read, unless the profile does. */
export type ListenPoll = ProfilePoll &
  Whereabouts & {
    /** A pause this long ends an answer. Give it if there is no profile to detect the end of an image. */
    readonly pauseMs?: number | undefined;
  };

export interface ListenOptions {
  /**
   * Aborting ends the listening. If listening has not begun yet, the call rejects with the code `cancelled`.
   */
  readonly signal?: AbortSignal | undefined;
  /** Counts from `onListening`. Without it, only the signal or a lost link ends the listening. */
  readonly durationMs?: number | undefined;
  /**
   * Sent in order after subscribing. Only these, the poll and the profile's writes are ever sent to the
   * device.
   */
  readonly writes?: readonly ListenWrite[] | undefined;
  /** The device is paired, started, polled and stopped as this says. */
  readonly profile?: MatProfile | undefined;
  /** Overrides the profile's poll. */
  readonly poll?: ListenPoll | undefined;
  /** Called when polls stay unanswered. */
  readonly onProblem?: ((problem: string) => void) | undefined;
  readonly onPacket?: ((packet: CapturedPacket) => void) | undefined;
  /** Called when all subscriptions and writes are done. Packets may arrive before that. */
  readonly onListening?: ((listening: Listening) => void) | undefined;
  readonly clock?: Clock | undefined;
}

export interface Listening {
  readonly device: Advertisement;
  readonly paired: boolean;
  readonly subscribed: readonly Characteristic[];
  readonly refused: readonly { readonly characteristic: Characteristic; readonly error: BluetoothError }[];
}
