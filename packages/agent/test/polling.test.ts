import { fromHex, parseProfile, toHex } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { bench } from "./bench.ts";

const CELLS = 1000;
const NAME = "SmartCover A";
const BY_WRITE = { by: "write", hex: "53", intervalMs: 50, timeoutMs: 500 };
const BY_READ = { by: "read", intervalMs: 50, timeoutMs: 500 };

const profileWith = (device, more = {}) =>
  parseProfile({
    format: "sattel-profile",
    version: 2,
    name: "polled",
    device: { name: "*", pair: false, ...device },
    grid: { cols: 40, rows: 25 },
    framing: {
      boundary: "anywhere",
      header: [{ type: "constant", hex: "aa55" }],
      trailer: [{ type: "constant", hex: "feff" }],
    },
    samples: { type: "u8" },
    ...more,
  });

const frame = (value) => Uint8Array.from([0xaa, 0x55, ...new Array(CELLS).fill(value), 0xfe, 0xff]);

/** A mat whose firmware is `answer`. `asked` gets the time of each request. */
async function polled(answer, { onSubscribe = undefined } = {}) {
  const asked = [];
  const onWrite = (_, link) => void answer(link, asked.push(link.clock.now()));
  const line = { uuid: "ffe1", properties: ["notify", "write"], onWrite, onSubscribe };
  const mat = { name: NAME, mtu: 247, services: [{ uuid: "ffe0", characteristics: [line] }] };
  const stage = bench({ mats: [mat], profiles: [profileWith({ poll: BY_WRITE })] });
  await stage.send("scan\n");
  return { ...stage, asked, pauses: () => asked.slice(1).map((t, i) => t - asked[i]) };
}

/** Ten bytes at a time, at 9,600 baud. */
function trickle(link, bytes) {
  for (let at = 0; at < bytes.length; at += 10) {
    link.clock.after(at + 10, () => link.notify(bytes.subarray(at, at + 10)));
  }
}

const chatter = (bytes, everyMs) => (link) => {
  const more = () => {
    link.notify(new Uint8Array(bytes).fill(0x2e));
    link.clock.after(everyMs, more);
  };
  more();
};

describe("polling by a write", () => {
  it("asks a quick mat at the profile's interval, and no more after stop", async () => {
    const { send, asked, pauses, clock } = await polled((link, n) => link.notify(frame(n)));
    const { images } = await send(`notify ${NAME}\n`);
    expect(images.map(([first]) => first)).toEqual(asked.map((_, i) => i + 1));
    expect(new Set(pauses())).toEqual(new Set([50]));
    const before = asked.length;
    expect((await send("stop\n")).gist).toEqual(["disconnected"]);
    expect({ asked: asked.length, timers: clock.pendingTimers }).toEqual({ asked: before, timers: 0 });
  });

  it("lets an answer finish that takes twice the timeout", async () => {
    const { send, pauses } = await polled((link, n) => trickle(link, frame(n)));
    expect((await send(`notify ${NAME}\n`, 5500)).images).toHaveLength(5);
    expect(new Set(pauses())).toEqual(new Set([1010]));
  });

  it("asks again a timeout after a lost answer, and sooner after one that broke off", async () => {
    const { send, pauses } = await polled((link, n) => {
      if (n !== 2) link.notify(frame(n).subarray(0, n === 4 ? 300 : undefined));
    });
    const { images } = await send(`notify ${NAME}\n`);
    expect(pauses().slice(0, 5)).toEqual([50, 500, 50, 100, 50]);
    expect(images.slice(0, 3).map(([first]) => first)).toEqual([1, 3, 5]);
  });

  it("outlasts a board that boots for two seconds, and prints text meanwhile", async () => {
    const boot = new TextEncoder().encode("rst:0x1 (POWERON_RESET),boot:0x13\r\n".repeat(9));
    const { send } = await polled((link, n) => link.clock.now() > 3000 && link.notify(frame(n)), {
      onSubscribe: (link) => trickle(link, boot),
    });
    expect((await send(`notify ${NAME}\n`, 3500)).images.length).toBeGreaterThan(15);
  });

  it("loses no timeout to a first answer that is damaged", async () => {
    const { send, pauses } = await polled((link, n) => link.notify(frame(n).subarray(n === 1 ? 1 : 0)));
    await send(`notify ${NAME}\n`);
    expect(pauses().slice(0, 2)).toEqual([100, 50]);
  });

  it("times an answer from when its request went out, if the transport held that back", async () => {
    const { send, mat, pauses } = await polled(
      (link, n) => {
        mat.setLatency(0);
        link.clock.after(400, () => link.notify(frame(n)));
      },
      {
        onSubscribe: (link) => {
          mat.setLatency(2000);
          link.clock.after(10, () => link.notify(new Uint8Array(20)));
        },
      },
    );
    await send(`notify ${NAME}\n`, 4000);
    expect(new Set(pauses())).toEqual(new Set([400]));
  });

  it.each([
    ["a flood", 200, 10],
    ["a steady stream", 10, 10],
    ["a drip", 1, 40],
  ])("goes on through %s of noise", async (_, bytes, everyMs) => {
    const { send, asked, pauses } = await polled(() => {}, { onSubscribe: chatter(bytes, everyMs) });
    await send(`notify ${NAME}\n`, 20_000);
    expect(asked.length).toBeGreaterThan(2);
    expect(Math.min(...pauses())).toBeGreaterThanOrEqual(500);
  });

  it("says once that a mat does not answer, and keeps asking", async () => {
    const { send, asked } = await polled(() => {});
    const { debug, answers } = await send(`notify ${NAME}\n`, 10_000);
    expect(debug.filter(({ msg }) => msg === "No answer to 3 requests in a row")).toHaveLength(1);
    expect({ answers, asked: asked.length }).toEqual({ answers: [], asked: 21 });
  });

  it("stops with the link", async () => {
    const { send, mat, clock } = await polled((link, n) => link.notify(frame(n)));
    await send(`notify ${NAME}\n`);
    mat.dropLink();
    expect((await send("")).gist).toEqual(["Unexpected disconnect"]);
    expect(clock.pendingTimers).toBe(0);
  });
});

describe("a write that names no characteristic", () => {
  const notifies = { uuid: "fff1", properties: ["notify"] };
  const writable = (uuid) => ({ uuid, properties: ["writeWithoutResponse"] });
  const housekeeping = {
    uuid: "1801",
    characteristics: [{ uuid: "2a05", properties: ["indicate"] }, writable("2b29")],
  };

  async function outcome(characteristics) {
    const mat = { name: NAME, services: [housekeeping, { uuid: "fff0", characteristics }] };
    const stage = bench({ mats: [mat], profiles: [profileWith({ poll: BY_WRITE })] });
    const { answers } = await stage.send(`scan\nnotify ${NAME}\n`);
    const written = new Set(stage.mat.writes.map(({ characteristic }) => characteristic.slice(4, 8)));
    return { written: [...written], refusal: answers[1]?.detail };
  }

  it("goes to the one that notifies, or else to the only writable one beside it", async () => {
    const both = { ...notifies, properties: ["notify", "write"] };
    expect(await outcome([both, writable("fff2")])).toEqual({ written: ["fff1"] });
    expect(await outcome([notifies, writable("fff2")])).toEqual({ written: ["fff2"] });
  });

  it("is not made where that would be a guess", async () => {
    expect(await outcome([notifies, writable("fff2"), writable("fff3")])).toEqual({
      written: [],
      refusal: expect.stringMatching(/any of 0000fff2.*0000fff3.*Name the characteristic/),
    });
    expect((await outcome([notifies])).refusal).toMatch(/takes writes/);
  });
});

describe("polling by a read", () => {
  const profile = profileWith(
    { characteristic: "fff1", poll: BY_READ },
    { grid: { cols: 2, rows: 1 }, framing: { boundary: "whole" } },
  );
  function* source() {
    for (let n = 1; n <= 40; n++) yield Uint16Array.of(n, 0);
  }

  it("gets every image once, and carries on after refusals", async () => {
    const { send, mat } = bench({ mats: [{ profile, source, rateHz: 100 }], profiles: [profile] });
    mat.fail("read", { times: 3 });
    const { images, debug } = await send(`scan\nnotify ${NAME}\n`, 5000);
    expect(images).toEqual([...source()].map((image) => [...image]));
    expect(debug.map(({ msg }) => msg)).toContainEqual(expect.stringMatching(/^No answer to 3 requests.*: /));
  });

  it("is refused on a serial port", async () => {
    const { send } = bench({ radio: { byteStream: true }, profiles: [profile] });
    const { answers } = await send(`scan\nnotify ${NAME}\n`);
    expect(answers[1].detail).toMatch(/serial port cannot be polled by reading/);
  });
});

it("ignores the profile's UUIDs and pairing on a byte stream", async () => {
  const start = [{ characteristic: "abc2", hex: "01", withResponse: false }];
  const poll = { ...BY_WRITE, characteristic: "abc3" };
  const profile = profileWith({
    name: "Other",
    service: "abc0",
    characteristic: "abc1",
    pair: true,
    start,
    poll,
  });
  const { send, mat } = bench({
    mats: [
      { name: "/dev/ttyUSB0", profile, byteStream: true, source: () => [new Uint16Array(CELLS).fill(7)] },
    ],
    radio: { byteStream: true },
    profiles: [profile],
    chosen: () => true,
  });
  const { answers, images } = await send("scan\nnotify /dev/ttyUSB0\n");
  expect(answers[0]).toMatchObject([{ name: "/dev/ttyUSB0", paired: false }]);
  expect(images).toEqual([new Array(CELLS).fill(7)]);
  expect(mat.writes.slice(0, 2).map(({ value }) => toHex(value))).toEqual(["01", "53"]);
});

describe("a profile for any name", () => {
  const device = (name, service) => ({
    name,
    services: [{ uuid: service, characteristics: [{ uuid: "fff1", properties: ["notify"] }] }],
  });
  const mats = [device("Headphones", "1234"), device("Left seat", "fff0")];
  const listed = async (options) =>
    (await bench({ mats, ...options }).send("scan\n")).answers[0].map(({ name }) => name);

  it("lists the devices that advertise its service, or the one that was chosen", async () => {
    expect(await listed({ profiles: [profileWith({ service: "fff0" })] })).toEqual(["Left seat"]);
    const chosen = ({ name }) => name === "Headphones";
    expect(await listed({ profiles: [profileWith({ service: "fff0" })], chosen })).toEqual(["Headphones"]);
  });

  it("lists no stranger, but reads one that is asked for by name", async () => {
    const { send, peripherals } = bench({ mats, profiles: [profileWith({})] });
    const { answers, debug } = await send("scan\n");
    expect(answers).toEqual([[]]);
    expect(debug[0].msg).toContain('"Headphones", "Left seat"');
    await send("notify Left seat\n");
    expect(peripherals.map(({ connected }) => connected)).toEqual([false, true]);
  });

  it("lists every device in version 1, as it always has", async () => {
    expect(await listed({ profiles: [profileWith({}, { version: 1 })] })).toHaveLength(2);
  });
});

describe("an injected decoder", () => {
  async function decoding(decoder, packets) {
    const line = { uuid: "fff1", properties: ["notify"] };
    const { send, mat, lines } = bench({
      mats: [{ name: NAME, services: [{ uuid: "fff0", characteristics: [line] }] }],
      profiles: [profileWith({}, { grid: { cols: 2, rows: 1 } })],
      decoder,
    });
    await send(`scan\nnotify ${NAME}\n`);
    for (const hex of packets) mat.notify("fff1", fromHex(hex));
    const images = lines.filter((text) => /^\d/.test(text)).map((text) => text.trim());
    return { ...(await send("", 2000)), images };
  }

  it("has its images of a wrong size, or with impossible values, dropped", async () => {
    const lessOne = (_, onImage) => (packet) => onImage(Array.from(packet, (byte) => byte - 1));
    const { images, debug } = await decoding(lessOne, ["0203", "0001", "020304", "0506"]);
    expect(images).toEqual(["1,2", "4,5"]);
    expect(debug).toMatchObject([
      { dropped: 2, msg: expect.stringContaining("3 values, and a 2 x 1 image") },
    ]);
  });

  it("is started anew after it throws", async () => {
    const counter = (_, onImage) => {
      let count = 0;
      return ([byte]) => {
        if (byte === 0) throw new Error("bad packet");
        onImage([byte, ++count]);
      };
    };
    const { images, debug, answers } = await decoding(counter, ["07", "08", "00", "09"]);
    expect({ images, answers }).toEqual({ images: ["7,1", "8,2", "9,1"], answers: [] });
    expect(debug).toMatchObject([{ dropped: 1, msg: expect.stringContaining("threw: bad packet") }]);
  });
});
