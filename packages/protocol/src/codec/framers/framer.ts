import type { DropReason } from "../frame-format.ts";

/** Finds frames among the payloads of packets, and enters each in the ledger. */
export interface Framer {
  /** `index` is the packet's place in its image, counted from 0, where packets say so. */
  push(payload: Uint8Array, index: number): void;
  /** What comes next does not follow on from what came before. */
  interrupt(reason: DropReason): void;
}
