import { capturing, LiveCapture, listenToAll, readCapture, replayTransport } from "@sattel/capture";
import { canonicalUuid, findDevice } from "@sattel/transport";
import { ManualClock, SimRadio } from "@sattel/transport-sim";
import { describe, expect, it, vi } from "vitest";
import { itConforms } from "../../../test/support/conformance.ts";
import { simulatedStage } from "../../transport-sim/test/stage.ts";

describe("a capturing transport", () =>
  itConforms({
    open(needs) {
      const stage = simulatedStage(needs);
      return { ...stage, transport: capturing(stage.transport, () => {}, stage) };
    },
  }));

const says = (byte) => (context) => context.notify(Uint8Array.of(byte));
const source = (uuid, more = {}) => ({ uuid, properties: ["notify"], ...more });

it("a capturing transport keeps the optional methods of the one that it wraps", async () => {
  const { clock, transport } = bench([source("ffe1")]);
  const { id } = await clock.runUntil(findDevice(transport, { name: "Mat" }));
  const connection = await clock.runUntil(transport.connect(id));
  expect(await clock.runUntil(connection.discoverDescriptors({ uuid: "ffe1" }))).toBeInstanceOf(Array);
  expect(await clock.runUntil(transport.unpair(id))).toBe(false);
});

describe("`await using`", () => {
  const dispose = (closable) => closable[Symbol.asyncDispose]();

  it("ends a capturing transport's subscription, its connection and the transport itself", async () => {
    const { clock, transport } = bench([source("ffe1")]);
    const { id } = await clock.runUntil(findDevice(transport, { name: "Mat" }));
    const connection = await clock.runUntil(transport.connect(id));
    const subscription = await clock.runUntil(connection.subscribe({ uuid: "ffe1" }, () => {}));
    const unsubscribe = vi.spyOn(subscription, "unsubscribe");
    for (const closable of [subscription, connection]) await clock.runUntil(dispose(closable));
    expect(unsubscribe).toHaveBeenCalledOnce();
    expect(await connection.ended).toMatchObject({ reason: "closed" });
    await clock.runUntil(dispose(transport));
    await expect(transport.scan()).rejects.toMatchObject({ code: "closed" });
  });

  it("ends a live capture and a replay", async () => {
    const { clock, transport } = bench([source("ffe1")]);
    const live = await clock.runUntil(LiveCapture.open(transport, { name: "Mat" }, { clock }));
    await clock.runUntil(dispose(live));
    expect(live.ended.aborted).toBe(true);
    const replay = replayTransport({
      device: {},
      packets: [{ t: 0, value: Uint8Array.of(1) }],
      writes: [],
      notices: [],
    });
    await dispose(replay);
    await expect(replay.scan()).rejects.toMatchObject({ code: "closed" });
  });
});

function bench(characteristics, name = "Mat") {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const add = (called) => radio.add({ name: called, services: [{ uuid: "ffe0", characteristics }] });
  const device = add(name);
  const lines = [];
  const transport = capturing(radio.transport(), (line) => lines.push(line), { clock });
  return {
    ...{ clock, device, transport, lines, add },
    capture: () => readCapture(Buffer.from(lines.join(""))),
    listen: (options = {}) =>
      clock.runUntil(listenToAll(transport, { name }, { clock, durationMs: 1000, ...options })),
  };
}

describe("capturing", () => {
  it("records each value of the first device once, with its time and link", async () => {
    const { clock, device, transport, add, capture } = bench([source("ffe1")]);
    const other = add("Other");
    await clock.runUntil(findDevice(transport, { name: "Other" }));
    const listener = vi.fn((value) => value.fill(0));
    for (const [byte, each] of [device, other, device].entries()) {
      const link = await clock.runUntil(transport.connect(each.id));
      await clock.runUntil(Promise.all([1, 2].map(() => link.subscribe({ uuid: "FFE1" }, listener))));
      for (const _ of [1, 2]) {
        each.notify("ffe1", Uint8Array.of(byte + 1));
        await clock.advance(250);
      }
      await clock.runUntil(link.close());
    }
    const { device: described, packets } = capture();
    expect(listener).toHaveBeenCalledTimes(12);
    expect(described).toMatchObject({ name: "Mat", paired: false, simulated: true });
    expect(packets.map(({ link, value }) => `${link}:${value}`)).toEqual(["0:1", "0:1", "1:3", "1:3"]);
    expect(packets[0].service).toBe(canonicalUuid("ffe0"));
    expect(packets[1].t - packets[0].t).toBe(250);
  });

  it("tells apart characteristics that share a UUID", async () => {
    const { listen, capture } = bench([1, 2].map((byte) => source("ffe1", { onSubscribe: says(byte) })));
    await listen();
    expect(new Set(capture().packets.map(({ handle }) => handle)).size).toBe(2);
  });
});

describe("listening to all", () => {
  it("writes only what it is given, in a line that is no notification", async () => {
    const onWrite = vi.fn();
    const { listen, capture, lines, device } = bench([
      source("ffe1", { onSubscribe: says(1) }),
      { uuid: "ffe2", properties: ["writeWithoutResponse"], onWrite },
    ]);
    expect(await listen()).toMatchObject({ paired: false, lost: undefined });
    expect(onWrite).not.toHaveBeenCalled();
    await listen({ writes: [{ characteristic: "ffe2", hex: "a5" }] });
    expect(onWrite).toHaveBeenCalledOnce();
    expect(capture().writes).toMatchObject([{ value: Uint8Array.of(0xa5), withResponse: false }]);
    expect(lines.filter((line) => "hex" in JSON.parse(line))).toHaveLength(2);
    expect(device.connected).toBe(false);
  });

  it.each([
    ["a refusal for security", "Mat", true],
    ["a controller's name", "SmartCover 1", false],
  ])("pairs on %s", async (_, name, encrypted) => {
    const { listen, capture } = bench([source("ffe1", { encrypted, onSubscribe: says(1) })], name);
    expect(await listen()).toMatchObject({ paired: true, refused: [] });
    expect(capture().device.paired).toBe(true);
  });

  it("goes on past one that refuses, and reports a lost link", async () => {
    const { listen, device } = bench([
      source("ffe1", { onSubscribe: (context) => context.refuse(0x80) }),
      source("ffe2", { properties: ["indicate"], onSubscribe: says(2) }),
    ]);
    const onPacket = vi.fn();
    const listened = await listen({ onPacket, onListening: () => device.dropLink() });
    expect(listened).toMatchObject({
      paired: false,
      refused: [{ error: { attCode: 0x80 } }],
      lost: { code: "link-lost" },
    });
    expect(onPacket.mock.calls).toMatchObject([
      [{ characteristic: canonicalUuid("ffe2"), value: Uint8Array.of(2) }],
    ]);
  });

  it("rejects a device on which nothing notifies", async () => {
    const { listen, device } = bench([{ uuid: "ffe1", properties: ["read"] }]);
    await expect(listen()).rejects.toThrow(/Nothing on the device notifies/);
    expect(device.connected).toBe(false);
  });
});
