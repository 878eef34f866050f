import { expect, it } from "vitest";
import { FORKS } from "./controller/bench.ts";
import { cycleLinks } from "./controller/cycles.ts";
import { BATTERY, heldClock, standIn, transportOn } from "./support.ts";

// Counts are exact, so a few cycles show a leak. Memory needs the long run in the system tests.
it.each(FORKS)("%s leaves nothing behind in 20 cycles", (fork) =>
  cycleLinks(fork, { warmUp: 5, cycles: 20 }),
);

it("ends a link whose notifications pile up unread, with no gap before that", async () => {
  const link = await transportOn(standIn(), { clock: heldClock() }).connect("mat");
  const heard = [];
  await link.subscribe(BATTERY, (value) => heard.push(value[0]));
  heard.length = 0;
  await expect(link.write(BATTERY, Buffer.from("flood"))).rejects.toThrow(/Notifications piled up/);
  expect(heard.length).toBeGreaterThan(99_000);
  expect(heard.length).toBeLessThanOrEqual(100_000);
  expect(heard.every((byte, index) => byte === index % 251)).toBe(true);
});
