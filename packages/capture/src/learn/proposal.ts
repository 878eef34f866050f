import type { MatProfile } from "@sattel/protocol";
import type { Objection } from "./learn-error.ts";

/** What a search hands to the judge. */
export interface Proposal {
  readonly profile: MatProfile;
  /** Choices that the data left open, and that would change later images. The judge lets none pass. */
  readonly open: readonly Objection[];
  /** Choices made by convention, which the report names. */
  readonly guesses: readonly string[];
  readonly gridIsGuess: boolean;
  /** The name of the built-in profile that it is. */
  readonly builtIn?: string;
}
