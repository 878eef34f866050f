import type { MatProfile } from "@sattel/protocol";
import type { Objection } from "./learn-error.ts";

/** A candidate profile, which a search passes to `judge` to be accepted or refused. */
export interface Proposal {
  readonly profile: MatProfile;
  /**
   * Choices that the data does not decide and that would change later images. Any one of them causes a
   * refusal.
   */
  readonly open: readonly Objection[];
  /** Choices that were made by convention. The report lists them. */
  readonly guesses: readonly string[];
  readonly gridIsGuess: boolean;
  /** The profile's name, if it is a built-in one. */
  readonly builtIn?: string;
}
