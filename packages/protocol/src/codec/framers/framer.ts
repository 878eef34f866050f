import type { DropReason } from "../frame-format.ts";

/** Finds frames among the payloads of packets, and enters each in the ledger. */
export interface Framer {
  /** `place` is the packet's index counted from 0, or its offset, where packets carry one. */
  push(payload: Uint8Array, place: number): void;
  /** What comes next does not follow on from what came before. */
  interrupt(reason: DropReason): void;
}
