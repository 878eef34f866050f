import { Message, MessageType, Variant } from "@jellybrick/dbus-next";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { shortcutNotifications } from "../src/bus/shortcut.ts";
import { openSystemBus } from "../src/bus/system-bus.ts";
import { BIG_ENDIAN_SIGNAL, libraryConnection, marshal, serveBus } from "./stand-in/wire.ts";

const CHARACTERISTIC = "org.bluez.GattCharacteristic1";
const bytes = (value) => new Variant("ay", Buffer.from(value));

function change({ face = CHARACTERISTIC, changed, invalidated = [], ...header }) {
  return new Message({
    type: MessageType.SIGNAL,
    sender: ":1.7",
    path: "/org/bluez/hci0/char1",
    interface: "org.freedesktop.DBus.Properties",
    member: "PropertiesChanged",
    signature: "sa{sv}as",
    body: [face, changed, invalidated],
    ...header,
  });
}
const notification = (value, rest) => change({ changed: { Value: bytes(value) }, ...rest });

function summary({ sender, path, interface: face, member, body }) {
  const plain = JSON.stringify(body, (_, value) => (value instanceof Uint8Array ? [...value] : value));
  return { sender, path, face, member, body: JSON.parse(plain, (_, value) => value?.data ?? value) };
}

/** A connection whose socket is fed by hand. `heard` has all messages, `short` those that took the shortcut. */
async function receiver({ shortcut = true } = {}) {
  const connection = await libraryConnection();
  const { stream } = connection;
  const [heard, short] = [[], []];
  const signal = (message) => heard.push(summary(message)) && short.push(heard.at(-1));
  // What the library has decoded must outlast the read, so it is looked at only afterwards.
  connection.on("message", (message) => heard.push(message));
  const onBytes = shortcutNotifications(connection, { signal });
  connection.emit("connect");
  // As on the socket, every chunk arrives in the same buffer.
  const buffer = Buffer.alloc(65536);
  function read(chunk) {
    onBytes(buffer, chunk.copy(buffer));
    buffer.fill(0xee, 0, chunk.length);
  }
  async function feed(chunks) {
    heard.length = short.length = 0;
    for (const chunk of chunks) shortcut ? read(chunk) : stream.push(chunk);
    await new Promise(setImmediate);
    return heard.map((it) => (it instanceof Message ? summary(it) : it));
  }
  return { feed, short, wire: (messages) => messages.map((it) => marshal(connection, it)) };
}

function cut(whole, sizes) {
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length)
    chunks.push(whole.subarray(at, at + sizes[chunks.length % sizes.length]));
  return chunks;
}

const anyValue = fc.uint8Array({ maxLength: 40, size: "max" });
const anySource = fc.record({
  sender: fc.constantFrom(":1.7", ":1.8", ":1.4096"),
  path: fc.constantFrom("/a", "/b", "/org/bluez/hci0/char1"),
});
const anyMessage = fc.tuple(anyValue, anySource, fc.nat(15)).map(
  ([value, source, kind]) =>
    [
      notification(value, { ...source, face: "org.bluez.GattCharacteristic2" }),
      notification(value, { ...source, invalidated: ["MTU"] }),
      notification(value, { ...source, member: "PropertiesChanges" }),
      change({ ...source, changed: { Value: bytes(value), Notifying: new Variant("b", true) } }),
      change({ ...source, changed: { Valve: bytes(value) } }),
      change({ ...source, changed: { Value: new Variant("as", ["text"]) } }),
      change({ ...source, changed: {} }),
      new Message({
        type: MessageType.METHOD_RETURN,
        replySerial: 99,
        signature: "ay",
        body: [[...value]],
      }),
    ][kind] ?? notification(value, source),
);

describe.skipIf(process.platform === "win32")("the shortcut for notifications", () => {
  it("yields what the library alone does, in order, however the bytes are cut", async () => {
    const [ours, library] = [await receiver(), await receiver({ shortcut: false })];
    let shortened = 0;
    const agrees = async (messages, sizes) => {
      const whole = Buffer.concat([...ours.wire(messages), BIG_ENDIAN_SIGNAL]);
      const expected = await library.feed([whole]);
      expect(expected).toHaveLength(messages.length + 1);
      expect(await ours.feed(cut(whole, sizes))).toEqual(expected);
      shortened += ours.short.length;
    };
    const size = fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 5000 }));
    const sizes = fc.array(size, { minLength: 1 });
    await fc.assert(fc.asyncProperty(fc.array(anyMessage), sizes, agrees), { seed: 7, numRuns: 60 });
    expect(shortened).toBeGreaterThan(50);
  });

  it("takes every value after a characteristic's first, whatever its length", async () => {
    const { feed, wire, short } = await receiver();
    const values = [[9], [], [1], [1, 2], [1, 2, 3], [1, 2, 3, 4]];
    await feed(wire(values.map((value) => notification(value))));
    expect(short.map(({ body }) => [...body[1].Value.value])).toEqual(values.slice(1));
  });

  it("remembers only so many characteristics, and loses no value of the others", async () => {
    const { feed, wire, short } = await receiver();
    const many = wire(Array.from({ length: 200 }, (_, n) => notification([n], { path: `/c${n}` })));
    expect(await feed([...many, ...many])).toHaveLength(400);
    expect(short.length).toBeLessThanOrEqual(64);
  });

  it("passes on a message that is larger than the stream's buffer", async () => {
    const { feed, wire } = await receiver();
    const large = change({ changed: { Name: new Variant("s", "n".repeat(300_000)) } });
    const heard = await feed(
      cut(Buffer.concat(wire([notification([1]), large, notification([2])])), [65536]),
    );
    expect(heard.map(({ body }) => Object.values(body[1])[0].value.length)).toEqual([1, 300_000, 1]);
  });

  it.each([
    ["00".repeat(16), /no D-Bus message/],
    ["6c040001ffffffff0100000000000000", /oversized/],
  ])("ends the connection at the header %s", async (hex, cause) => {
    const address = await serveBus((socket) => socket.write(Buffer.from(hex, "hex")));
    const error = await new Promise((closed) => openSystemBus(address, { closed }));
    expect(error.message).toMatch(cause);
  });

  it("is in use on the system bus, over many reads and up to the end of the connection", async () => {
    const { wire } = await receiver();
    const values = Array.from({ length: 600 }, (_, n) => [n >> 8, ...Array(240).fill(n & 255)]);
    const sent = Buffer.concat(wire(values.map((value) => notification(value))));
    const address = await serveBus((socket) => socket.end(sent));
    const seen = [];
    const signal = (it) => seen.push([it instanceof Message, Buffer.from(it.body[1].Value.value).join()]);
    await new Promise((closed) => openSystemBus(address, { signal, closed }));
    expect(seen).toEqual(values.map((value, n) => [n === 0, value.join()]));
  });
});
