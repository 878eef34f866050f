import type { Framing, Samples } from "@sattel/protocol";

/** One way to describe a reading's frames in a profile. */
export interface Draft {
  readonly framing: Framing;
  readonly samples: Samples;
  readonly guesses: readonly string[];
}
