import { conformanceCases } from "@sattel/transport/conformance";
import { it } from "vitest";

/** Declares a test for each case of the conformance suite. */
export function itConforms(setUp) {
  for (const { name, cannotStage, run } of conformanceCases(setUp)) {
    it(name, ({ skip }) => (cannotStage ? skip(`cannot be staged: ${cannotStage}`) : run()));
  }
}
