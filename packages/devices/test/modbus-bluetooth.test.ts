import { withCrc } from "@sattel/devices/modbus";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bridge, counting } from "./modbus-support.ts";

const first = (fault) => (_, nth) => (nth === 1 ? fault : undefined);

describe("Modbus over Bluetooth", () => {
  it("does all eight operations, with a write longer than a packet", async () => {
    const { bus, run, holding } = await bridge();
    const many = Array.from({ length: 30 }, (_, n) => n * 2000);
    await run(bus.writeRegister(1, 0, 0xbeef));
    await run(bus.writeRegisters(1, 1, many));
    expect(await holding(1, 0, 32)).toEqual([0xbeef, ...many, 1031]);
    const pattern = [false, true, true, false, false, false, false, false, true];
    await run(bus.writeCoil(1, 0, true));
    await run(bus.writeCoils(1, 1, pattern));
    expect(await run(bus.readCoils(1, 0, 11))).toEqual([true, ...pattern, false]);
    expect(await run(bus.readDiscrete(1, 0, 3))).toEqual([true, false, true]);
    expect([...(await run(bus.readInput(1, 0, 2)))]).toEqual([7, 8]);
  });

  it("sends a known frame, without response", async () => {
    const { bus, run, peripheral } = await bridge();
    await run(bus.readHolding(255, 0x0c, 8));
    expect(peripheral.writes.map(({ value }) => Buffer.from(value).toString("hex"))).toEqual([
      "ff03000c000891d1",
    ]);
    expect(peripheral.writes[0].withResponse).toBe(false);
  });

  it("joins a reply at every split, behind stray bytes", async () => {
    for (let splitAt = 1; splitAt <= 20; splitAt++) {
      const fault = () => ({ rewrite: (reply) => Uint8Array.of(0, 1, 0x83, 1, 3, 20, ...reply) });
      const { holding } = await bridge({ splitAt, fault });
      expect((await holding(1, 5, 10)).at(-1)).toBe(1014);
    }
  });

  it("does not mistake data for an exception", async () => {
    const { bus, run, holding } = await bridge({ splitAt: 1 });
    const [a, b, c, d, e] = withCrc([1, 0x83, 2]);
    const words = [(a << 8) | b, (c << 8) | d, e << 8];
    await run(bus.writeRegisters(1, 0, words));
    expect(await holding(1, 0, 3)).toEqual(words);
  });

  it("asks one thing at a time, with the gap between", async () => {
    const times = [];
    const { bus, run, clock } = await bridge({ fault: () => void times.push(clock.now()) }, { gapMs: 300 });
    const replies = await run(Promise.all([1, 2, 3].map((n) => bus.readHolding(1, n, 1))));
    expect(replies.map(([word]) => word)).toEqual([1001, 1002, 1003]);
    expect(times[2] - times[1]).toBeGreaterThanOrEqual(380);
  });

  it("names an exception at once, from any address after a request to 255", async () => {
    const { holding, clock } = await bridge({ units: [{ ...counting(48), repliesAsItself: true }] });
    await expect(holding(255, 500, 1)).rejects.toMatchObject({
      code: "exception",
      exception: 2,
      address: 48,
      message: expect.stringContaining("illegal data address"),
    });
    expect(clock.now()).toBeLessThan(1000);
    expect(await holding(255, 1, 1)).toEqual([1001]);
  });

  it.each([
    ["has a bad CRC: 01030203e8b8fb", (reply) => reply.with(6, reply[6] ^ 1)],
    ["is cut short: 01030203", (reply) => reply.slice(0, 4)],
    ["does not fit it: 020302", () => withCrc([2, 3, 2, 0, 0])],
  ])("shows a reply that %s, and recovers", async (text, rewrite) => {
    const { holding } = await bridge({ fault: first({ rewrite }) });
    await expect(holding(1, 0, 1)).rejects.toMatchObject({
      code: "bad-packet",
      message: expect.stringContaining(text),
    });
    expect(await holding(1, 1, 1)).toEqual([1001]);
  });

  it("refuses a wrong echo", async () => {
    const { bus, run } = await bridge({ fault: first({ rewrite: () => withCrc([1, 6, 0, 0, 0, 9]) }) });
    await expect(run(bus.writeRegister(1, 0, 1))).rejects.toThrow("does not echo");
  });

  it("names an absent address, which does not disturb the others", async () => {
    const { holding } = await bridge();
    for (let round = 0; round < 20; round++) {
      await expect(holding(17, 0, 1)).rejects.toThrow(/^Address 17 did not answer/);
      expect(await holding(1, round, 1)).toEqual([1000 + round]);
    }
  });

  // https://github.com/IAmTheMitchell/renogy-ble/pull/128
  it.each([2001, 2500, 3900])("never takes a reply that is %i ms late for the next", async (delayMs) => {
    const { holding } = await bridge({ fault: first({ delayMs }) });
    await expect(holding(1, 1, 1)).rejects.toMatchObject({ code: "no-answer" });
    expect(await holding(1, 2, 1)).toEqual([1002]);
  });

  it("gives only a request's own answer under any delays and losses, and then recovers", async () => {
    const faults = fc.array(
      fc.oneof(fc.constant({}), fc.constant({ drop: true }), fc.record({ delayMs: fc.nat(9000) })),
      { maxLength: 20 },
    );
    const reads = fc.array(
      fc.tuple(fc.constantFrom(1, 255), fc.constantFrom(0, 10, 20, 500), fc.integer({ min: 1, max: 3 })),
      { maxLength: 15 },
    );
    const property = fc.asyncProperty(faults, reads, async (faults, reads) => {
      const { holding, clock } = await bridge({ fault: () => faults.shift() });
      for (const [address, start, count] of reads) {
        const outcome = await holding(address, start, count).catch((error) => error);
        if (Array.isArray(outcome)) expect(outcome[0]).toBe(1000 + start);
        else expect(start === 500 ? ["exception", "no-answer"] : ["no-answer"]).toContain(outcome.code);
      }
      faults.length = 0;
      await clock.advance(200_000);
      await holding(1, 3, 1).catch(() => {});
      expect(await holding(1, 4, 1)).toEqual([1004]);
    });
    await fc.assert(property, { seed: 6, numRuns: 150 });
  });

  it("asks for a new link when too much is unanswered", async () => {
    const { holding } = await bridge({ fault: () => ({ drop: true }) });
    for (let n = 0; n < 256; n++) await expect(holding(1, 0, 1)).rejects.toMatchObject({ code: "no-answer" });
    await expect(holding(1, 0, 1)).rejects.toMatchObject({ code: "link-lost", retryable: true });
  });

  it("does not hand a cancelled request's reply to the next", async () => {
    const { bus, run, clock, holding } = await bridge({ delayMs: 500 });
    const abort = new AbortController();
    clock.after(200, () => abort.abort());
    await expect(run(bus.readHolding(1, 1, 1, abort))).rejects.toMatchObject({ code: "cancelled" });
    expect(await holding(1, 2, 1)).toEqual([1002]);
  });

  it("fails at once when the link is lost or the bus is closed", async () => {
    const lost = await bridge({ delayMs: 500 });
    lost.clock.after(200, () => lost.peripheral.dropLink());
    await expect(lost.holding(1, 0, 1)).rejects.toMatchObject({ code: "link-lost" });
    const { bus, clock, holding } = await bridge({ delayMs: 500 });
    clock.after(200, () => bus.close());
    for (const _ of [1, 2]) await expect(holding(1, 0, 1)).rejects.toMatchObject({ code: "closed" });
  });

  it("sends nothing that is out of range", async () => {
    const { bus, run, peripheral } = await bridge();
    for (const call of [
      () => bus.readHolding(0, 0, 1),
      () => bus.readHolding(256, 0, 1),
      () => bus.readHolding(1, 0, 126),
      () => bus.readInput(1, 0xffff, 2),
      () => bus.readCoils(1, 0, 1, { timeoutMs: Number.NaN }),
      () => bus.writeRegister(1, 0, 1.5),
      () => bus.writeRegisters(1, 0, []),
    ]) {
      await expect(run(call())).rejects.toMatchObject({ code: "invalid" });
    }
    expect(peripheral.writes).toEqual([]);
  });
});
