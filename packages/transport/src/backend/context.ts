import type { Clock } from "../clock.ts";
import type { Backend } from "./backend.ts";

/** What the parts of one transport share. */
export interface Context {
  readonly backend: Backend;
  readonly clock: Clock;
  /** Calls a user's listener, so that what it throws cannot reach the Bluetooth system. */
  tell<T>(listener: (value: T) => void, value: T): void;
}
