import type { DropReason } from "../frame-format.ts";

/** Finds frames in the packets' payloads, and reports each to the `FrameAccounting`. */
export interface Framer {
  /** `place` is the packet's index counted from 0, or its offset, where packets carry one. */
  push(payload: Uint8Array, place: number): void;
  /** Signals a break: the next bytes do not continue the previous ones. */
  interrupt(reason: DropReason): void;
}
