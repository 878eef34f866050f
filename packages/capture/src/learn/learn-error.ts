import { recogniseAcrossCopies } from "@sattel/protocol";

/**
 * No trustworthy profile can be learned from the capture. The message is one line: why, and what to do next.
 */
export class LearnError extends Error {
  static {
    recogniseAcrossCopies(LearnError, "LearnError");
  }

  override readonly name = "LearnError";

  constructor(why: string, next: string) {
    super(`${why}; ${next}.`);
  }
}

/** A reason to refuse a profile, and what the user can do about it. */
export interface Objection {
  readonly why: string;
  readonly next: string;
}

export const CAPTURE_LOADED = "capture again while someone sits on the mat and shifts their weight";
export const GIVE_LINES =
  "use `expected` to give the lines that the mat's own software prints during the capture";

export const SIGNED_SAMPLES: Objection = {
  why: "The samples are signed, and the value that means no load is not known",
  next: GIVE_LINES,
};
