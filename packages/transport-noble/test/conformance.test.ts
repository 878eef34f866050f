import { systemClock } from "@sattel/transport";
import { conformanceCases } from "@sattel/transport/conformance";
import { describe, it, vi } from "vitest";
import { FORKS, openBench } from "./controller/bench.ts";

vi.spyOn(process, "platform", "get").mockReturnValue("linux");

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

// Each case has a controller of its own and mostly waits, so several run at once.
describe.concurrent.each(FORKS)("%s on the in-memory controller", (fork) => {
  function open(needs) {
    // On a loaded machine, a short deadline could pass before the connect reaches the device.
    const clock = pausingClock(() => stage.device.expects("connect"));
    const { controller, ...stage } = openBench(fork, { clock });
    if (needs.includes("late name")) stage.device.namelessAdverts = 3;
    return {
      ...stage,
      setPower: (on) => controller.setPower(on),
      close: () => vi.waitUntil(() => controller.hosts.size === 0, 30_000).finally(() => controller.close()),
    };
  }
  for (const { name, run } of conformanceCases({ open })) it(name, run);
});
