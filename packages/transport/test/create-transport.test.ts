import { createTransport } from "@sattel/transport/backend";
import { ManualClock } from "@sattel/transport-sim";
import { describe, expect, it, vi } from "vitest";
import { LEVEL, setUp } from "./set-up.ts";

const never = () => new Promise(() => {});

/** A backend that is powered on, and on which all else hangs unless overridden. */
function stubborn(overrides = {}) {
  const clock = new ManualClock();
  const backend = {
    name: "stubborn",
    abilities: { pairing: "bond", addresses: true, simulated: true },
    open: async (events) => events.status({ state: "poweredOn" }),
    startScan: never,
    stopScan: never,
    connect: never,
    close: never,
    ...overrides,
  };
  return { clock, transport: createTransport(backend, { clock }) };
}

describe("over a backend that misbehaves", () => {
  it("every call still ends", async () => {
    const { clock, transport } = stubborn();
    await expect(clock.runUntil(transport.scan())).rejects.toMatchObject({ code: "timeout" });
    await expect(clock.runUntil(transport.connect("a"))).rejects.toMatchObject({ code: "timeout" });
    await clock.runUntil(transport.close());
    await expect(transport.scan()).rejects.toMatchObject({ code: "closed" });
    expect(clock.pendingTimers).toBe(0);
  });

  it("an adapter that never reports is unknown", async () => {
    const { clock, transport } = stubborn({ open: never });
    expect(await clock.runUntil(transport.status())).toMatchObject({
      state: "unknown",
      problem: { code: "unavailable" },
    });
  });

  it("a failed opening is explained, and tried again", async () => {
    const open = vi
      .fn(async (events) => events.status({ state: "poweredOn" }))
      .mockRejectedValueOnce(new Error("no addon"));
    const { transport } = stubborn({ open });
    await expect(transport.scan()).rejects.toMatchObject({ code: "unavailable", message: "no addon" });
    expect(await transport.status()).toEqual({ state: "poweredOn" });
  });

  it.each([2000, 60_000])("a link that comes %i ms late is closed", async (ms) => {
    const close = vi.fn(async () => {});
    const { clock, transport } = stubborn({
      connect: () => new Promise((resolve) => clock.after(ms, () => resolve({ close }))),
    });
    await expect(clock.runUntil(transport.connect("a", { timeoutMs: 1000 }))).rejects.toMatchObject({
      code: "timeout",
    });
    await clock.advance(ms);
    expect(close).toHaveBeenCalledOnce();
  });
});

describe("a connection", () => {
  it("survives a caller's short deadline, but not a device that never answers", async () => {
    const { clock, device, transport } = setUp();
    const link = await transport.connect(device.id);
    await link.discover();
    device.setLatency(500);
    await expect(clock.runUntil(link.read(LEVEL, { timeoutMs: 100 }))).rejects.toMatchObject({
      code: "timeout",
    });
    expect(await clock.runUntil(link.read(LEVEL))).toEqual(Uint8Array.of(80));
    device.hang("read");
    await expect(clock.runUntil(link.read(LEVEL))).rejects.toMatchObject({ code: "timeout" });
    expect(await clock.runUntil(link.ended)).toMatchObject({ reason: "lost", error: { code: "link-lost" } });
  });

  it("bounds its queue", async () => {
    const { device, transport } = setUp();
    const link = await transport.connect(device.id);
    const outcomes = await Promise.allSettled(Array.from({ length: 1025 }, () => link.read(LEVEL)));
    expect(outcomes.filter(({ reason }) => reason).map(({ reason }) => reason.code)).toEqual(["busy"]);
  });

  it("shields listeners from one that throws or scribbles", async () => {
    const errors = [];
    const { clock, device, transport } = setUp({ onListenerError: (error) => errors.push(error.message) });
    const link = await transport.connect(device.id);
    const heard = [];
    await link.subscribe(LEVEL, (value) => {
      value.fill(0);
      throw new Error("oops");
    });
    await link.subscribe(LEVEL, ([value]) => heard.push(value));
    device.notify(LEVEL.uuid, Uint8Array.of(7));
    await clock.advance(0);
    expect({ errors, heard }).toEqual({ errors: ["oops"], heard: [7] });
  });

  it("traces its calls", async () => {
    const trace = [];
    const { device, transport } = setUp({ trace: ({ event }) => trace.push(event) });
    await (await transport.connect(device.id)).read(LEVEL);
    expect(trace.join()).toBe(
      "open,state,open done,connect,connect done,discover,discover done,read,read done",
    );
  });
});
