import { CaptureError, readCapture } from "@sattel/capture";
import { toHex } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  advertised,
  connected,
  disconnected,
  discovery,
  encrypted,
  exchange,
  frame,
  hex,
  notified,
  snoop,
} from "./snoop.ts";

const MAT = "C0:11:22:33:44:55";
const WATCH = "D0:00:00:00:00:09";
const SEEDED = { seed: 5, numRuns: 200 };
const valuesOf = (packets) => packets.map(({ value }) => toHex(value));
const on = (adapter, records) => records.flat().map((record) => ({ ...record, adapter }));
const KEY = "000102030405060708090a0b0c0d0e0f";
const session = [
  advertised(MAT, "SmartCover 7"),
  connected(64, MAT),
  discovery(64),
  frame("received", 64, hex(`06${KEY}`), { channel: 6 }),
  encrypted(64),
  exchange(64, "12 1300 0100", "13"),
  exchange(64, "12 1500 0100", "13"),
  notified(64, 0x12, hex("aabbccddeeff"), { size: 5 }),
  notified(64, 0x12, [1]),
];

describe("a btsnoop file", () => {
  it.each([1001, 1002, 2001])("with datalink %i gives the device, its packets and its writes", (datalink) => {
    const place = { service: canonicalUuid("ffe0"), link: 0 };
    const source = { ...place, characteristic: canonicalUuid("ffe1"), handle: 0x12 };
    const target = { ...place, characteristic: canonicalUuid("ffe2"), handle: 0x15 };
    expect(readCapture(snoop(session, datalink))).toEqual({
      device: { name: "SmartCover 7", address: MAT, paired: true },
      packets: [
        { t: 40, ...source, value: Uint8Array.from(hex("aabbccddeeff")) },
        { t: 50, ...source, value: Uint8Array.of(1) },
      ],
      writes: [{ t: 0, ...target, value: Uint8Array.of(1, 0), withResponse: true }],
      notices: [],
    });
  });

  it("leaves nothing of the file, and so no key, behind a value", () => {
    const { packets, writes } = readCapture(snoop(session));
    for (const { value } of [...packets, ...writes])
      expect(toHex(new Uint8Array(value.buffer))).not.toContain(KEY);
  });

  it("keeps devices apart on a reused handle, and reads the busiest unless told", () => {
    const file = snoop([
      [advertised(WATCH, "Watch", { extended: true }), connected(1, WATCH, 0x0a), notified(1, 0x12, [9])],
      [disconnected(1), connected(1, MAT, 0x29), notified(1, 0x12, [1]), notified(1, 0x12, [2])],
    ]);
    expect(valuesOf(readCapture(file).packets)).toEqual(["01", "02"]);
    expect(readCapture(file).notices[0]).toContain(`also holds Watch (${WATCH})`);
    for (const device of ["Watch", WATCH.toLowerCase()]) {
      expect(valuesOf(readCapture(file, { device }).packets)).toEqual(["09"]);
    }
    expect(() => readCapture(file, { device: "Mat" })).toThrow(/from Mat, only from C0:.*Watch/);
  });

  it("takes one end of a link whose both ends it shows", () => {
    const farEnd = on(1, [
      connected(64, WATCH),
      frame("sent", 64, hex("1b 1200 01")),
      frame("received", 64, hex("52 1500 07")),
    ]);
    expect(readCapture(snoop([farEnd, session]))).toEqual(readCapture(snoop(session)));
  });

  it("uses an earlier link's discovery and GAP name, and numbers the links", () => {
    const { device, packets } = readCapture(
      snoop([
        [connected(1, MAT), discovery(1), exchange(1, "0a 0300", "0b 4d617400"), disconnected(1)],
        [
          connected(2, MAT),
          notified(2, 0x12, [1]),
          disconnected(2),
          connected(2, MAT),
          notified(2, 0x12, [2]),
        ],
      ]),
    );
    expect(device).toEqual({ name: "Mat", address: MAT, paired: false });
    expect(packets).toMatchObject([0, 1].map((link) => ({ link, characteristic: canonicalUuid("ffe1") })));
  });

  it("knows handles alone without discovery, and still tells commands from switches", () => {
    const { device, packets, writes, notices } = readCapture(
      snoop([
        exchange(1, "12 1300 0100", "13"),
        frame("sent", 1, hex("52 1500 0100")),
        notified(1, 0x12, [1]),
      ]),
    );
    expect(device).toEqual({});
    expect(packets).toEqual([{ t: 10, handle: 0x12, link: 0, value: Uint8Array.of(1) }]);
    expect(writes).toMatchObject([{ handle: 0x15, withResponse: false }]);
    expect(notices).toEqual([expect.stringContaining("UUIDs are not")]);
  });

  it("joins a long write, and leaves out one that was refused", () => {
    const writes = [
      exchange(64, "12 1500 ee", "01 12 1500 05"),
      exchange(64, "16 1500 0000 0102", "17 1500 0000 0102"),
      exchange(64, "16 1500 0200 03", "17 1500 0200 03"),
      exchange(64, "18 01", "19"),
    ];
    expect(valuesOf(readCapture(snoop([session, writes])).writes)).toEqual(["0100", "010203"]);
  });

  it("reads indications, bundled notifications and Enhanced ATT", () => {
    const file = snoop([
      frame("received", 1, hex("1d 1200 01")),
      frame("received", 1, hex("23 1200 0100 02 1200 0200 0303")),
      frame("sent", 1, hex("17 07 0a00 2700 4000 4000 0100 4000"), { channel: 5 }),
      frame("received", 1, hex("18 07 0a00 4000 4000 0100 0000 4100"), { channel: 5 }),
      frame("received", 1, hex("0500 1b 1200 04"), { channel: 0x40 }),
      frame("received", 1, hex("05"), { channel: 0x40 }),
      frame("received", 1, hex("0400 1b 1200 ff"), { channel: 0x41 }),
    ]);
    expect(valuesOf(readCapture(file).packets)).toEqual(["01", "02", "0303", "0405"]);
  });

  it("leaves out what Android cut, and says so", () => {
    const cut = notified(64, 0x12, Array(40).fill(7), { size: 27 }).map((record) => ({
      ...record,
      keep: 15,
    }));
    const { packets, notices } = readCapture(snoop([cut, session.slice(1), cut], 1002));
    expect(valuesOf(packets)).toEqual(["aabbccddeeff", "01"]);
    expect(notices).toContainEqual(expect.stringMatching(/Left out 1 notification .*snoop log/));
    expect(() => readCapture(snoop(cut, 1002))).toThrow(/only the start of each notification/);
  });

  it("is read up to a cut or damaged record", () => {
    const file = snoop(session);
    expect(readCapture(file.subarray(0, -1)).notices).toEqual([
      expect.stringMatching(/cut short in record 16/),
    ]);
    const damaged = Uint8Array.from([...file, ...Array(4).fill(0), ...Array(40).fill(9)]);
    expect(readCapture(damaged).notices).toEqual([expect.stringMatching(/damaged at record 17/)]);
  });

  it.each([
    [snoop([]).subarray(0, 11), /cut short in its header/],
    [snoop([]), /no notification/],
    [snoop(session).subarray(0, 50), /cut short in record 1, before/],
    [snoop([], 1003), /datalink 1003/],
    [snoop([]).with(11, 2), /version 2/],
  ])("is refused with the cause: %#", (file, cause) => expect(() => readCapture(file)).toThrow(cause));
});

describe("any btsnoop file", () => {
  it("gives each link's values back, however they are split and interleaved", () => {
    const values = fc.array(fc.uint8Array({ maxLength: 80 }), { minLength: 1, maxLength: 6 });
    const turns = fc.infiniteStream(fc.nat(2));
    const ends = [
      { adapter: 0, handle: 1, peer: MAT },
      { adapter: 0, handle: 2, peer: WATCH },
      { adapter: 1, handle: 1, peer: "E0:00:00:00:00:01" },
    ];
    fc.assert(
      fc.property(
        fc.tuple(values, values, values),
        fc.integer({ min: 1, max: 40 }),
        turns,
        (sent, size, turn) => {
          const queues = ends.map(({ adapter, handle, peer }, index) => {
            const fragments = sent[index].flatMap((value) => notified(handle, 0x12, value, { size }));
            const withReplies = fragments.flatMap((fragment) => [fragment, ...frame("sent", handle, [0x1e])]);
            return on(adapter, [connected(handle, peer), withReplies]);
          });
          const mixed = Array.from({ length: 200 }, () => queues[turn.next().value].splice(0, 1));
          const file = snoop([mixed, queues]);
          for (const [index, { peer }] of ends.entries()) {
            expect(valuesOf(readCapture(file, { device: peer }).packets)).toEqual(sent[index].map(toHex));
          }
        },
      ),
      { ...SEEDED, numRuns: 50 },
    );
  });

  it("is read or refused, whatever is damaged or cut", () => {
    const sound = snoop(session);
    const place = fc.nat(sound.length - 1);
    fc.assert(
      fc.property(fc.array(fc.tuple(place, fc.nat(255))), place, (damage, cut) => {
        const file = sound.slice();
        for (const [at, byte] of damage) file[at] = byte;
        for (const bytes of [file, file.subarray(0, cut)]) {
          let count = 0;
          try {
            count = readCapture(bytes).packets.length;
          } catch (error) {
            expect(error).toBeInstanceOf(CaptureError);
            continue;
          }
          expect(count).toBeGreaterThan(0);
        }
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });
});
