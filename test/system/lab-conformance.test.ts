import { conformanceCases } from "@sattel/transport/conformance";
import { beforeAll, describe, expect, it } from "vitest";
import { labSetUp } from "../../lab/stage.js";
import { parseJsonLines, REAL_TRANSPORTS, script, tryInLab } from "./support/lab.ts";

// The cases run in the guest, all in one boot. Here each gets its own result.
describe.each(REAL_TRANSPORTS)("%s on a real kernel", (transport) => {
  let guest = {};
  let results = [];

  beforeAll(async () => {
    const command = ["lab/test-device.py", ...script("lab/conformance.js"), transport];
    guest = await tryInLab(command, { controllers: 3, timeoutSeconds: 840 });
    results = parseJsonLines(guest.output);
  });

  for (const { name, cannotStage } of conformanceCases(labSetUp(transport))) {
    it(name, ({ skip }) => {
      skip(cannotStage !== undefined, cannotStage);
      const result = results.find((reported) => reported.name === name);
      expect(result, `The guest ended before this case. ${guest.error}`).toBeDefined();
      expect(result.passed, result.failure).toBe(true);
    });
  }

  it("leaves nothing that keeps the process alive, or crashes it", () => {
    expect(guest.status, guest.error?.message).toBe(results.every(({ passed }) => passed) ? 0 : 2);
  });
});
