import { parseProfile, referenceProfile } from "@sattel/protocol";
import { SimRadio, simulatedMat } from "@sattel/transport-sim";
import { expect, test } from "vitest";
import { bench, bytes, watchMat } from "./support.ts";

const image = (value) => new Uint16Array(448).fill(value);
const firstValues = (images) => images.map((values) => values[0]);
const three = () => [image(1), image(2), image(3)];
function* counting() {
  for (let value = 1; ; value++) yield image(value);
}

test.each([23, 247, 517])("delivers every image at MTU %i, then drops the link", async (mtu) => {
  const { clock, connect } = bench(simulatedMat({ source: three, mtu }));
  const link = await connect();
  const { images } = await watchMat(link);
  expect(await clock.runUntil(link.ended)).toMatchObject({ reason: "lost" });
  expect(images).toEqual(three());
  expect(clock.pendingTimers).toBe(0);
});

test("keeps its rate although every timer fires late", async () => {
  const { clock } = bench({ services: [] });
  const radio = new SimRadio({ clock: { now: () => clock.now(), after: (ms, f) => clock.after(ms + 7, f) } });
  const { id } = radio.add(simulatedMat());
  const { images } = await watchMat(await radio.transport().connect(id));
  await clock.advance(60_010);
  expect(images).toHaveLength(1800);
});

test("starts its source again at each subscription, and lets go of the old one", async () => {
  let released = 0;
  function* source() {
    try {
      yield* counting();
    } finally {
      released++;
    }
  }
  const { clock, connect } = bench(simulatedMat({ source, rateHz: 10 }));
  const link = await connect();
  for (const round of [1, 2]) {
    const { images, subscription } = await watchMat(link);
    await clock.advance(200);
    await subscription.unsubscribe();
    await clock.advance(0);
    expect([firstValues(images), released, clock.pendingTimers]).toEqual([[1, 2], round, 0]);
  }
});

test("loops, but not over an empty source", async () => {
  const looping = bench(simulatedMat({ source: three, loop: true, rateHz: 10 }));
  const { images } = await watchMat(await looping.connect());
  await looping.clock.advance(700);
  expect(firstValues(images)).toEqual([1, 2, 3, 1, 2, 3, 1]);

  const empty = bench(simulatedMat({ source: () => [], loop: true }));
  const link = await empty.connect();
  await watchMat(link);
  expect(await empty.clock.runUntil(link.ended)).toMatchObject({ reason: "lost" });
});

test("a source that throws is the cause of the lost link", async () => {
  const cause = new Error("line 2 is cut short");
  async function* source() {
    yield image(1);
    throw cause;
  }
  const { clock, connect } = bench(simulatedMat({ source }));
  const link = await connect();
  const { images } = await watchMat(link);
  const { error } = await clock.runUntil(link.ended);
  expect(error.cause).toBe(cause);
  expect(error.message).toContain(cause.message);
  expect(firstValues(images)).toEqual([1]);
});

test("at rate 0 it sends one image each time the reader is ready", async () => {
  const waiting = [];
  const ready = () => new Promise((resolve) => waiting.push(resolve));
  const { clock, connect } = bench(simulatedMat({ source: counting, rateHz: 0, ready }));
  const { images } = await watchMat(await connect());
  for (const count of [0, 1, 2]) {
    await clock.advance(1000);
    expect(images).toHaveLength(count);
    waiting.shift()();
  }
});

test("at rate 0 a reader that is always ready leaves room for timers", async () => {
  const { clock, connect, transport } = bench(
    simulatedMat({ source: counting, rateHz: 0, ready: async () => {} }),
  );
  const { images } = await watchMat(await connect());
  await clock.runUntil(new Promise((resolve) => clock.after(0, () => resolve(transport.close()))));
  expect(images[0]).toEqual(image(1));
  expect(clock.pendingTimers).toBe(0);
});

test("demands pairing and the start writes in order, and obeys the stop write", async () => {
  const write = (hex) => ({ service: "fff0", characteristic: "fff1", hex });
  const device = {
    ...referenceProfile.device,
    pair: true,
    start: ["01", "02"].map(write),
    stop: [write("00")],
  };
  const profile = { ...referenceProfile, device };
  const { clock, connect } = bench(simulatedMat({ profile, source: counting, rateHz: 10 }));
  const link = await connect();
  await expect(link.subscribe({ uuid: device.characteristic }, () => {})).rejects.toMatchObject({
    attCode: 5,
  });
  const { images } = await watchMat(link, profile);
  const counts = [];
  for (const command of [2, 1, 2, 0]) {
    await link.write({ uuid: "fff1" }, bytes(command));
    await clock.advance(200);
    counts.push(images.length);
  }
  expect(counts).toEqual([0, 0, 2, 2]);
});

test("a lost packet costs the real decoder that one image", async () => {
  const { clock, connect, device } = bench(simulatedMat({ source: counting, rateHz: 10 }));
  const { images } = await watchMat(await connect());
  await clock.advance(100);
  device.losePacket(2);
  await clock.advance(300);
  expect(images).toEqual([1, 3, 4].map(image));
});

test("lets go of its source when the link ends while the reader is stalled", async () => {
  let released = false;
  function* source() {
    try {
      yield* counting();
    } finally {
      released = true;
    }
  }
  const turns = [Promise.resolve(), new Promise(() => {})];
  const { clock, connect, transport } = bench(
    simulatedMat({ source, rateHz: 0, ready: () => turns.shift() }),
  );
  await watchMat(await connect());
  await clock.advance(0);
  expect(released).toBe(false);
  await transport.close();
  await clock.advance(0);
  expect(released).toBe(true);
});

test.each([
  ["one image a packet", { boundary: "whole" }, "u8"],
  ["a trailer", { boundary: "anywhere", trailer: [{ type: "constant", hex: "fffefeff" }] }, "u8"],
  ["a header", { boundary: "anywhere", header: [{ type: "constant", hex: "efbe" }] }, "u12le"],
  [
    "long indexed packets",
    { boundary: "packet", packetSize: 400, packetPrefix: [{ type: "index", size: 1 }] },
    "u16be",
  ],
  ["text lines", { boundary: "anywhere" }, "text"],
])("a format with %s delivers its first and last image too", async (_, framing, type) => {
  const profile = parseProfile({ ...referenceProfile, framing, samples: { type } });
  const { clock, connect } = bench(simulatedMat({ profile, source: three }));
  const link = await connect();
  const { images } = await watchMat(link, profile);
  await clock.runUntil(link.ended);
  expect(images).toEqual(three());
});
