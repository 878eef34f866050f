import { readFileSync } from "node:fs";
import { nobleTransport } from "@sattel/transport-noble";
import { onTestFinished } from "vitest";

export const BATTERY = { uuid: "2a19" };

export function transportOn(noble, options = {}) {
  const transport = nobleTransport({ noble, ...options });
  onTestFinished(() => transport.close());
  return transport;
}

export const standIn = (query = {}) =>
  new URL(`fixtures/stand-in.js?${new URLSearchParams(query)}`, import.meta.url);

export const childPid = async (link) => Number(Buffer.from(await link.read(BATTERY)).toString());

export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // In a container, an orphan may never be reaped.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** A clock whose timers fire only when told to. */
export function heldClock() {
  const timers = new Set();
  return {
    now: () => 0,
    after(ms, callback) {
      const timer = { ms, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    pending: () => timers.size,
    /** Fires the timers that were set for `ms`, and tells how many there were. */
    fire(ms) {
      const due = [...timers].filter((timer) => timer.ms === ms);
      for (const timer of due) if (timers.delete(timer)) timer.callback();
      return due.length;
    },
  };
}

/** For the length of the test, and in this process only. */
export function pretendPlatform(platform) {
  const real = process.platform;
  Object.defineProperty(process, "platform", { value: platform });
  onTestFinished(() => void Object.defineProperty(process, "platform", { value: real }));
}

export const MAC_ID = "6f1c0e5a9b7d4c3e8a2f5d6b7c8e9f01";

export function onMac(query = {}, options = {}) {
  pretendPlatform("darwin");
  const search = new URLSearchParams({ id: MAC_ID, ...query });
  return transportOn(new URL(`fixtures/mac.js?${search}`, import.meta.url), options);
}
