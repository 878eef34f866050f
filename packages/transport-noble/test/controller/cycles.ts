import { getEventListeners } from "node:events";
import { TEST_DEVICE } from "@sattel/transport/conformance";
import { expect } from "vitest";
import { heldClock, isRunning } from "../support.ts";
import { bench, eventually, packets } from "./bench.ts";
import { GATT_SERVICE } from "./device.ts";
import { liveBytes } from "./heap.js";

/**
 * Connects, streams and drops the link again and again, and checks that no object, listener, timer or process
 * is left. Resolves with the bytes by which each process grew in a cycle, after the warm-up.
 */
export async function cycleLinks(fork, { warmUp, cycles }) {
  const clock = heldClock();
  const services = [GATT_SERVICE, { uuid: "fff0", characteristics: [TEST_DEVICE.stream] }];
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
    const [{ liveBytes: child, ...counts }] = await controller.inspect();
    return { child, parent: liveBytes(), counts: { ...counts, inParent: processListeners() } };
  }

  const early = await cycle(warmUp);
  const late = await cycle(cycles - warmUp);
  expect(late.counts).toEqual(early.counts);
  expect(getEventListeners(signal, "abort")).toEqual([]);
  expect(clock.pending()).toBe(0);
  await transport.close();
  expect(isRunning(late.counts.pid)).toBe(false);
  await eventually(() => controller.hosts.size).toBe(0);
  const growth = (side) => (late[side] - early[side]) / (cycles - warmUp);
  return { child: growth("child"), parent: growth("parent") };
}
