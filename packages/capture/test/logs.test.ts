import { CaptureError, isCapture, readCapture } from "@sattel/capture";
import { toHex } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  channelOpened,
  classicConnected,
  HCI_LOGS,
  heard,
  heardConnecting,
  pcap,
  pcapng,
  serial,
} from "./logs.ts";
import {
  advertised,
  connected,
  discovery,
  encrypted,
  event,
  exchange,
  frame,
  hex,
  notified,
  snoop,
} from "./snoop.ts";

const MAT = "C0:11:22:33:44:55";
const KEY = "a0a1a2a3a4a5a6a7a8a9aaabacadaeaf";
const SEEDED = { seed: 11, numRuns: 100 };
const valuesOf = (packets) => packets.map(({ value }) => toHex(value));
const read = (file) => valuesOf(readCapture(file).packets);
const text = (content) => new TextEncoder().encode(content);

const smp = frame("received", 64, hex(`06${KEY}`), { channel: 6 });
const talk = [
  discovery(64),
  exchange(64, "12 1500 53", "13"),
  notified(64, 0x12, hex("aabbccddeeff"), { size: 7 }),
  notified(64, 0x12, [1]),
];
const lowEnergy = [advertised(MAT, "Mat"), connected(64, MAT), smp, encrypted(64), ...talk];
const classic = [
  classicConnected(11, MAT, "Mat"),
  channelOpened(11),
  serial("sent", 11, [], { control: 0x3f }),
  serial("received", 11, hex("e3051b8d"), { port: 0 }),
  serial("sent", 11, [0x53], { credits: 7 }),
  serial("received", 11, [], { credits: 1 }),
  serial("received", 11, [1, 2]),
  serial("received", 11, Array(300).fill(3), { credits: 2, size: 100 }),
];
const keys = [
  { kind: "command", data: hex(`0b04 16 554433 2211c0 ${KEY}`) },
  { kind: "command", data: hex(`0d04 17 554433 2211c0 10 ${KEY}`) },
  { kind: "command", data: hex(`1920 1c 4000 0000000000000000 0000 ${KEY}`) },
  event(0x18, hex(`554433 2211c0 ${KEY} 04`)),
  frame("received", 11, hex(`08${KEY}`), { channel: 7 }),
];

function expectNoKey(capture) {
  const buffers = [...capture.packets, ...capture.writes].map(({ value }) =>
    toHex(new Uint8Array(value.buffer)),
  );
  expect(JSON.stringify([capture.device, capture.notices, buffers]).toLowerCase()).not.toContain(
    KEY.slice(0, 12),
  );
}

function expectReadOrRefused(sound) {
  const place = fc.nat(sound.length - 1);
  fc.assert(
    fc.property(fc.array(fc.tuple(place, fc.nat(255))), place, (damage, cut) => {
      const file = sound.slice();
      for (const [at, byte] of damage) file[at] = byte;
      for (const bytes of [file, file.subarray(0, cut)]) {
        let packets = [];
        try {
          packets = readCapture(bytes).packets;
        } catch (error) {
          if (error instanceof CaptureError) continue;
          throw error;
        }
        expect(packets.length).toBeGreaterThan(0);
        expect(packets.every(({ t }) => Number.isFinite(t))).toBe(true);
      }
    }),
    SEEDED,
  );
}

describe.each(Object.entries(HCI_LOGS))("%s", (_, write) => {
  it("gives what btsnoop gives", () => {
    expect(isCapture(write(lowEnergy))).toBe(true);
    expect(readCapture(write(lowEnergy))).toEqual(readCapture(snoop(lowEnergy)));
    expect({ ...readCapture(write(classic)), notices: [] }).toEqual(readCapture(snoop(classic)));
  });

  it("lets no key or PIN through", () => {
    for (const session of [lowEnergy, classic]) expectNoKey(readCapture(write([keys, ...session, keys])));
  });

  it("is read up to a cut", () => {
    const { packets, notices } = readCapture(write(lowEnergy).subarray(0, -1));
    expect(valuesOf(packets)).toEqual(["aabbccddeeff"]);
    expect(notices).toEqual([expect.stringMatching(/cut short in record/)]);
  });

  it("is read or refused, whatever is damaged", () => expectReadOrRefused(write([...lowEnergy, ...classic])));
});

describe("pcap and pcapng", () => {
  it("follow a link through sections of other byte orders and resolutions", () => {
    const more = pcapng([notified(64, 0x12, [2])], 254, { isLittle: false, resolution: 0x94, first: 100 });
    const { packets } = readCapture(Buffer.concat([pcapng(lowEnergy, 201), more]));
    expect(valuesOf(packets)).toEqual(["aabbccddeeff", "01", "02"]);
    expect(packets[2].t).toBeCloseTo(920);
  });

  it("take simple blocks, which have no time", () => {
    expect(read(pcapng(lowEnergy, 201, { simple: true }))).toEqual(["aabbccddeeff", "01"]);
  });

  it.each([pcap, pcapng])("refuse another link type by name", (write) => {
    expect(() => readCapture(write([], 1))).toThrow(/link type 1 \(Ethernet\)/);
  });
});

describe("RFCOMM", () => {
  it("gives a byte stream, without credits and commands of the multiplexer", () => {
    const { device, packets, writes } = readCapture(snoop(classic));
    expect(device).toEqual({ name: "Mat", address: MAT, paired: false, byteStream: true });
    expect(valuesOf(packets)).toEqual(["0102", "03".repeat(300)]);
    expect(valuesOf(writes)).toEqual(["53"]);
  });

  it("knows a frame as other stacks send it", () => {
    expect(read(snoop([frame("received", 1, hex("09 ef 03 41 40"), { channel: 0x40 })]))).toEqual(["41"]);
  });

  it("reads the busiest channel, and no other protocol", () => {
    const { packets, notices } = readCapture(snoop([classic, serial("received", 11, [9], { port: 4 })]));
    expect(packets).toHaveLength(2);
    expect(notices).toEqual([expect.stringMatching(/channel 3.*also sent on 4/)]);
    expect(() => read(snoop([channelOpened(11, 0x19), serial("received", 11, [9])]))).toThrow(
      /no notification/,
    );
  });

  it("does not join bytes across a cut frame or a closed port", () => {
    const cut = { ...serial("received", 11, Array(40).fill(7))[0], keep: 15 };
    const [next, close] = [serial("received", 11, [4]), serial("sent", 11, [], { control: 0x53 })];
    const { packets, notices } = readCapture(snoop([classic, cut, next, close, next], 1002));
    expect(packets.map(({ link }) => link)).toEqual([0, 0, 1, 2]);
    expect(notices).toEqual([expect.stringMatching(/1 RFCOMM frame/)]);
  });

  it("gives any bytes back from a log that starts after the port was opened", () => {
    const piece = fc.record({
      bytes: fc.uint8Array({ minLength: 1, maxLength: 300, size: "max" }),
      credits: fc.nat(2),
      size: fc.integer({ min: 9, max: 400 }),
    });
    fc.assert(
      fc.property(fc.array(piece, { minLength: 1 }), (pieces) => {
        const file = snoop(pieces.map(({ bytes, ...options }) => serial("received", 11, bytes, options)));
        expect(read(file)).toEqual(pieces.map(({ bytes }) => toHex(bytes)));
      }),
      SEEDED,
    );
  });
});

describe("answers to reads", () => {
  const poll = (first) => [exchange(64, "0a 1500", `0b ${first}02`), exchange(64, "0c 1500 0200", "0d 03")];

  it("are packets where a device is polled, with long ones joined and broken ones left out", () => {
    const broken = [exchange(64, "0a 1500", "0b ffff"), exchange(64, "0c 1500 0400", "0d ff")];
    const name = exchange(64, "0a 0300", "0b 4d6174");
    const { packets } = readCapture(snoop([discovery(64), name, poll("0a"), broken, poll("0b"), poll("0c")]));
    expect(valuesOf(packets)).toEqual(["0a0203", "0b0203", "0c0203"]);
    expect(packets[0]).toMatchObject({ read: true, characteristic: canonicalUuid("ffe2") });
  });

  it("stay out of a stream that is notified", () => {
    const round = [exchange(64, "0a 1200", "0b ff"), notified(64, 0x12, [1])];
    expect(read(snoop([round, round, round]))).toEqual(["01", "01", "01"]);
  });
});

describe("the nRF Sniffer", () => {
  const images = [1, 2, 3].map((byte) => notified(64, 0x12, Array(13).fill(byte), { size: 10 }));
  const [one, two, three] = ["01", "02", "03"].map((byte) => byte.repeat(13));
  const withFlags = ({ data }, flags) => ({ data: data.with(8, flags).with(24, 0xee) });

  it.each([
    [0, 1],
    [1, 1],
    [2, 1],
    [3, 1],
    [3, 0x21],
    [3, 0x0d],
  ])("is read with header %i and flags %i", (version, flags) => {
    const setUp = { kind: "sent", control: hex(`03${KEY}000000000000`) };
    const file = pcap(
      [heardConnecting(MAT, "Mat", { version }), heard([setUp, smp, ...talk], { version, flags })],
      272,
    );
    const capture = readCapture(file);
    expect(capture).toMatchObject({
      device: { name: "Mat", address: MAT, paired: flags === 0x0d },
      notices: [],
    });
    expect(valuesOf(capture.packets)).toEqual(["aabbccddeeff", "01"]);
    expect(valuesOf(capture.writes)).toEqual(["53"]);
    expectNoKey(capture);
  });

  it("takes a retransmission once, a bad CRC never, and equal values each time", () => {
    const events = heard([images[0], images[0]]).map(([central, mat]) => [
      central,
      withFlags(mat, 0),
      central,
      mat,
      central,
      mat,
    ]);
    expect(read(pcap(events, 272))).toEqual([one, one]);
  });

  it("starts in the middle of a notification", () => {
    expect(read(pcap(heard(images).slice(1), 272))).toEqual([two, three]);
  });

  it("never joins the pieces of two notifications, whatever it missed", () => {
    const packets = heard([images, images, notified(64, 0x12, [9])]).flat();
    fc.assert(
      fc.property(fc.subarray(packets.slice(0, -1)), (kept) => {
        expect([one, two, three, "09"]).toEqual(
          expect.arrayContaining(read(pcap([kept, packets.at(-1)], 272))),
        );
      }),
      { ...SEEDED, numRuns: 500 },
    );
  });

  it("leaves out what it could not decrypt, and says so", () => {
    const events = heard(images, { flags: 0x0d });
    const { packets, notices } = readCapture(
      pcap(events.with(2, [events[2][0], withFlags(events[2][1], 5)]), 272),
    );
    expect(valuesOf(packets)).toEqual([one, three]);
    expect(notices[0]).toMatch(/1 packet that the sniffer could not decrypt/);
    expect(() => read(pcap(heard(images, { flags: 5 }), 272))).toThrow(/encrypted.*follow the pairing/);
  });

  it("is read or refused, whatever is damaged", () => {
    expectReadOrRefused(pcap([heardConnecting(MAT, "Mat"), heard(talk)], 272));
  });
});

describe("nRF Connect", () => {
  const [service, data, command] = ["ffe0", "ffe1", "ffe2"].map(canonicalUuid);
  const android = `nRF Connect, 2024-05-01
Mat (left) (${MAT})
I\t23:59:58.000\tConnected to ${MAT}
V\t23:59:58.100\tGeneric Access (0x1800)
- Device Name [R] (0x2A00)
Unknown Service (${service})
- Unknown Characteristic [N] (${data})
   Client Characteristic Configuration (0x2902)
- Unknown Characteristic [WNR] (${command})
D\t23:59:58.200\t[Broadcast] Action received: android.bluetooth.device.action.PAIRING_REQUEST, key: ${KEY}
I\t23:59:58.300\tDevice bonded
I\t23:59:58.400\tRead Response received from ${canonicalUuid("2a00")}, value: (0x) 4D, "M"
I\t23:59:58.500\tData written to descr. ${canonicalUuid("2902")}, value: (0x) 01-00
V\t23:59:59.800\tWriting command to characteristic ${command}
I\t23:59:59.900\tData written to ${command}, value: (0x) 53, "S"
I\t23:59:59.950\tNotification received from ${data}, value: (0x) 31-0A, "1
"
A\t23:59:59.950\t"(0x) 31-0A" received
I\t00:00:00.050\tDisconnected
I\t00:00:01.000\tIndication received from ${data}, value: (0x) 0A-1B
`;

  it("on Android gives the device, its packets and its writes, and nothing of bonding", () => {
    const capture = readCapture(text(android));
    expect(capture).toEqual({
      device: { name: "Mat (left)", address: MAT, paired: true },
      packets: [
        { t: 1550, service, characteristic: data, link: 0, value: Uint8Array.of(0x31, 0x0a) },
        { t: 2600, service, characteristic: data, link: 1, value: Uint8Array.of(0x0a, 0x1b) },
      ],
      writes: [
        {
          t: 1500,
          service,
          characteristic: command,
          link: 0,
          value: Uint8Array.of(0x53),
          withResponse: false,
        },
      ],
      notices: [],
    });
    expectNoKey(capture);
    expect(readCapture(text(android.replaceAll(" ", "\u00a0")))).toEqual(capture);
    expect(readCapture(Buffer.from(`\ufeff${android.replaceAll("\n", "\r\n")}`, "utf16le"))).toEqual(capture);
  });

  it.each([
    (time, message) => `[${time}0] Normal: ${message}`,
    (time, message) => `"${time}","Connected Device","Normal","${message}"`,
  ])("on iOS is read as text and as CSV", (line) => {
    const log = [
      line("10:00:00.000", "Discovered FFE1 and FFE2 Characteristics for Service FFE0."),
      line("10:00:01.000", "Updated Value of Characteristic FFE1 to D900 00."),
      line("10:00:01.020", "Updated Value of Characteristic FFE1 to 0xBB14."),
    ];
    expect(readCapture(text(log.join("\n"))).packets).toEqual([
      { t: 0, service, characteristic: data, link: 0, value: Uint8Array.of(0xd9, 0, 0) },
      { t: 20, service, characteristic: data, link: 0, value: Uint8Array.of(0xbb, 0x14) },
    ]);
  });

  it("leaves out a value that is cut", () => {
    for (const cut of [2, 3, 4, 40]) {
      const { packets, notices } = readCapture(text(android.slice(0, -cut)));
      expect([valuesOf(packets), notices]).toEqual([["310a"], ["Left out 1 damaged or cut line (20)."]]);
    }
  });

  it("is read or refused, whatever is damaged", () => expectReadOrRefused(text(android)));
});

describe("what a serial terminal saves", () => {
  const header = "=~=~=~=~=~=~=~=~=~=~=~= PuTTY log 2024.05.01 10:00:00 =~=~=~=~=~=~=~=~=~=~=~=\r\n";

  it("is known by PuTTY's line, which starts each session", () => {
    const { device, packets } = readCapture(Buffer.from(`${header}\xff\x80\x00${header}\x01`, "latin1"));
    expect(device).toEqual({ byteStream: true });
    expect(packets.map(({ value, link = 0 }) => [link, toHex(value)])).toEqual([
      [0, "ff8000"],
      [1, "01"],
    ]);
  });

  it.each(["1,2,3,4,5,6,7,8\r\n", "\x01\x02\x03"])("is otherwise refused with the remedy", (content) => {
    expect(() => readCapture(text(content))).toThrow(/ends in \.bin/);
  });

  it("is not taken for PacketLogger, which has no magic number", () => {
    const sparse = fc.array(
      fc.oneof({ arbitrary: fc.constant(0), weight: 6 }, { arbitrary: fc.nat(255), weight: 1 }),
      { minLength: 300, maxLength: 600 },
    );
    fc.assert(
      fc.property(sparse, (bytes) => !isCapture(Uint8Array.from(bytes))),
      { ...SEEDED, numRuns: 1000 },
    );
  });
});
