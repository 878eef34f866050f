import type { SensorChannel } from "../sensors/channel.ts";

/**
 * A trainer that can hold a power. It is also a sensor, with the quantities `power` and `cadence_rpm`. It need
 * only pass requests on, one at a time and in order: the application applies the safety rules.
 */
export interface Trainer extends SensorChannel {
  /** The targets that it takes. Null while it is not connected, or if it takes none. */
  readonly range: { readonly minWatts: number; readonly maxWatts: number; readonly stepWatts: number } | null;
  /** Resolves once the trainer has accepted the target, and rejects with the reason if it has not. */
  setPower(watts: number): Promise<void>;
  /** Takes the load off. */
  release(): Promise<void>;
  /**
   * Calls the listener with each refusal that no call rejects with. `controlLost` means that the trainer no longer
   * follows the target. Returns the function that stops listening.
   */
  onProblem(
    listener: (problem: { readonly message: string; readonly controlLost: boolean }) => void,
  ): () => void;
}
