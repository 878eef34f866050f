/** A capture from which no profile can be trusted. The message is one line: why, and what to do next. */
export class LearnError extends Error {
  override readonly name = "LearnError";

  constructor(why: string, next: string) {
    super(`${why}; ${next}.`);
  }
}

export const CAPTURE_LOADED = "capture at least 10 seconds while someone sits on the mat";
