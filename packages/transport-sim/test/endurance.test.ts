import { getEventListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { TEST_DEVICE } from "@sattel/transport/conformance";
import { expect, it } from "vitest";
import { simulatedStage } from "./stage.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

it("1,000 cycles of connect, stream and drop leave no listener, timer or memory behind", async () => {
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

  const warm = await heapAfter(1000);
  const bytesPerCycle = ((await heapAfter(1000)) - warm) / 1000;
  expect(heard).toBe(4000);
  expect(leftovers.filter((ref) => ref.deref())).toEqual([]);
  expect({ timers: clock.pendingTimers, listeners: getEventListeners(signal, "abort") }).toEqual({
    timers: 0,
    listeners: [],
  });
  expect(bytesPerCycle).toBeLessThan(200);
});
