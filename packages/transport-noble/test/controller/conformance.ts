import { systemClock } from "@sattel/transport";
import { conformanceCases } from "@sattel/transport/conformance";
import { beforeAll, describe, it, vi } from "vitest";
import { nobleAbilities } from "../../src/noble/abilities.ts";
import { openBench } from "./bench.ts";
import { WITH_EXTRAS } from "./device.ts";
import { IO } from "./smp-responder.ts";

/** Real time, which stands still while `paused` holds. */
function pausingClock(paused) {
  return {
    now: systemClock.now,
    after(ms, callback) {
      const fire = () => {
        if (paused()) cancel = systemClock.after(10, fire);
        else callback();
      };
      let cancel = systemClock.after(ms, fire);
      return () => cancel();
    },
  };
}

/** With a `stride` above 1, only every so many of the cases run. */
export function describeConformance(fork, stride = 1) {
  function open(needs) {
    const device = needs.includes("extras") ? { services: WITH_EXTRAS } : {};
    // On a loaded machine, a short deadline could pass before the connect reaches the device.
    const clock = pausingClock(() => stage.device.expects("connect"));
    const { controller, ...stage } = openBench(fork, { clock, generation: "5.0", device });
    if (needs.includes("late name")) stage.device.namelessAdverts = 3;
    if (needs.includes("show passkey")) stage.device.io = IO.display;
    if (needs.includes("type passkey")) stage.device.io = IO.keyboard;
    stage.device.advertisesDetails = needs.includes("advertise details");
    return {
      ...stage,
      setPower: (on) => controller.setPower(on),
      close: () => vi.waitUntil(() => controller.hosts.size === 0, 30_000).finally(() => controller.close()),
    };
  }

  // Each case has a controller of its own and mostly waits, so several run at once.
  describe.concurrent(`${fork} on the in-memory controller`, () => {
    beforeAll(() => {
      const platform = vi.spyOn(process, "platform", "get").mockReturnValue("linux");
      return () => platform.mockRestore();
    });
    const cases = conformanceCases({ open, abilities: nobleAbilities("linux") });
    for (const { name, run } of cases.filter((_, index) => index % stride === 0)) it(name, run);
  });
}
