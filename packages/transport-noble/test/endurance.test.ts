import { getEventListeners } from "node:events";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { TEST_DEVICE } from "@sattel/transport/conformance";
import { expect, it } from "vitest";
import { bench, eventually, FORKS, packets } from "./controller/bench.ts";
import { BATTERY, heldClock, isRunning, standIn, transportOn } from "./support.ts";

const CYCLES = 1_000;
// The compiler's own allocations level off by then.
const WARM_UP = 300;
const MOST_BYTES_A_CYCLE = 1_000;

function heapUsed() {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return process.memoryUsage().heapUsed;
}

it.each(FORKS)("%s leaves nothing behind in 1,000 cycles", { timeout: 600_000 }, async (fork) => {
  const clock = heldClock();
  const services = [{ uuid: "fff0", characteristics: [TEST_DEVICE.stream] }];
  const { controller, transport, device } = bench(fork, { clock, device: { services } });
  const { signal } = new AbortController();
  const processListeners = () => process.eventNames().map((event) => process.listenerCount(event));

  async function cycle(times) {
    for (let n = 0; n < times; n++) {
      const link = await transport.connect(device.id, { signal });
      const heard = [];
      await link.subscribe(TEST_DEVICE.stream, (value) => heard.push(value[0]), { signal });
      device.notify(packets(1, 2, 3));
      device.dropLink();
      await link.ended;
      await link.close();
      expect(heard.join()).toBe("1,2,3");
    }
    const [{ heapUsed: child, ...counts }] = await controller.inspect();
    return { child, parent: heapUsed(), counts: { ...counts, inParent: processListeners() } };
  }

  const early = await cycle(WARM_UP);
  const late = await cycle(CYCLES - WARM_UP);
  expect(late.counts).toEqual(early.counts);
  expect(late.child - early.child).toBeLessThan((CYCLES - WARM_UP) * MOST_BYTES_A_CYCLE);
  expect(late.parent - early.parent).toBeLessThan((CYCLES - WARM_UP) * MOST_BYTES_A_CYCLE);
  expect(getEventListeners(signal, "abort")).toEqual([]);
  expect(clock.pending()).toBe(0);
  await transport.close();
  expect(isRunning(late.counts.pid)).toBe(false);
  await eventually(() => controller.hosts.size).toBe(0);
});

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
