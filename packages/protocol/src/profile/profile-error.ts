import { recogniseAcrossCopies } from "../across-copies.ts";
import { printable } from "../lines/printable.ts";

/** A profile that cannot be used. The message is one line that names the key and the cause. */
export class ProfileError extends Error {
  static {
    recogniseAcrossCopies(ProfileError, "ProfileError", ["key"]);
  }

  override readonly name = "ProfileError";
  /** A path such as `framing.header[0].hex`; empty for the profile as a whole. */
  readonly key: string;

  constructor(key: string, problem: string) {
    super(printable(`${key || "the profile"} ${problem}`));
    this.key = key;
  }
}
