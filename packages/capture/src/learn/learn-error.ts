import { recogniseAcrossCopies } from "@sattel/protocol";

/** A capture from which no profile can be trusted. The message is one line: why, and what to do next. */
export class LearnError extends Error {
  static {
    recogniseAcrossCopies(LearnError, "LearnError");
  }

  override readonly name = "LearnError";

  constructor(why: string, next: string) {
    super(`${why}; ${next}.`);
  }
}

/** A reason to save nothing, and what would remove it. */
export interface Objection {
  readonly why: string;
  readonly next: string;
}

export const CAPTURE_LOADED = "capture again while someone sits on the mat and shifts their weight";
export const GIVE_LINES = "give the lines that the mat's own software prints meanwhile";
