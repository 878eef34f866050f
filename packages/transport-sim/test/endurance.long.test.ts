import { getEventListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { TEST_DEVICE } from "@sattel/transport/conformance";
import { expect, it } from "vitest";
import { sized } from "../../../test/support/long-runs.ts";
import { simulatedStage } from "./stage.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

// Over few cycles, the heap's own noise is larger than a leak, so only the long run limits its growth.
const { count, maxBytesPerCycle } = sized({
  quick: { count: 100, maxBytesPerCycle: undefined },
  full: { count: 1000, maxBytesPerCycle: 200 },
});

it(`${count} cycles of connect, stream and drop leave nothing behind`, async () => {
  const { clock, transport, device } = simulatedStage([]);
  const { signal } = new AbortController();
  const [{ id }] = await clock.runUntil(transport.scan());
  const leftovers = [];
  let heard = 0;

  async function cycle(watch) {
    const link = await transport.connect(id, { signal });
    const listener = () => heard++;
    await link.subscribe(TEST_DEVICE.stream, listener, { signal });
    device.notify([Uint8Array.of(1), Uint8Array.of(2)]);
    await clock.advance(10);
    device.dropLink();
    await link.ended;
    if (watch) leftovers.push(new WeakRef(link), new WeakRef(listener));
  }
  async function heapAfter(cycles) {
    for (let n = 0; n < cycles; n++) await cycle(n % 50 === 0);
    await nextTurn();
    collectGarbage();
    return process.memoryUsage().heapUsed;
  }

  const warm = await heapAfter(count);
  const bytesPerCycle = ((await heapAfter(count)) - warm) / count;
  expect(heard).toBe(4 * count);
  expect(leftovers.filter((ref) => ref.deref())).toEqual([]);
  expect({ timers: clock.pendingTimers, listeners: getEventListeners(signal, "abort") }).toEqual({
    timers: 0,
    listeners: [],
  });
  if (maxBytesPerCycle) expect(bytesPerCycle).toBeLessThan(maxBytesPerCycle);
});
