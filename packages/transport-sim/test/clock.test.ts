import { sleep } from "@sattel/transport";
import { ManualClock } from "@sattel/transport-sim";
import { expect, test } from "vitest";

test("fires timers by time, then in the order set, and not once cancelled", async () => {
  const clock = new ManualClock();
  const fired = [];
  const set = (ms, name) => clock.after(ms, () => fired.push(`${name}@${clock.now()}`));
  set(20, "b");
  set(10, "a");
  set(20, "c");
  set(15, "cancelled")();
  set(31, "late");
  await clock.advance(30);
  expect(fired).toEqual(["a@10", "b@20", "c@20"]);
  expect([clock.now(), clock.pendingTimers]).toEqual([30, 1]);
});

test("lets a promise chain of any length settle between timers", async () => {
  const clock = new ManualClock();
  const times = [];
  void (async () => {
    for (let round = 0; round < 3; round++) {
      for (let step = 0; step < 5000; step++) await null;
      await sleep(clock, 10);
      times.push(clock.now());
    }
  })();
  await clock.advance(30);
  expect(times).toEqual([10, 20, 30]);
});

test("runUntil stops where the promise settles, and passes its outcome on", async () => {
  const clock = new ManualClock();
  clock.after(900, () => {});
  expect(await clock.runUntil(sleep(clock, 50).then(() => "done"))).toBe("done");
  expect(clock.now()).toBe(50);
  await expect(clock.runUntil(Promise.reject(new Error("own")))).rejects.toThrow("own");
});

test("says why it cannot go on, and never hangs", async () => {
  const clock = new ManualClock();
  await expect(clock.runUntil(new Promise(() => {}))).rejects.toThrow("no timer is left");
  await expect(clock.runUntil(sleep(clock, 100), 99)).rejects.toThrow("within 99 simulated ms");
  await expect(clock.advance(-1)).rejects.toThrow(RangeError);
  const spin = () => clock.after(0, spin);
  spin();
  await expect(clock.advance(1)).rejects.toThrow("cannot move");
});
