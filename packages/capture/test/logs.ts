// Builds the other logs from the records of snoop.ts, 10 ms apart.
import { address, event, frame, hex, le16 } from "./snoop.ts";

const SECONDS = 1_700_000_000;
const number = (size, isLittle) => (value) => {
  const bytes = hex(
    BigInt(value)
      .toString(16)
      .padStart(2 * size, "0"),
  );
  return isLittle ? bytes.reverse() : bytes;
};
const [be32, le32] = [number(4, false), number(4, true)];
const padded = (bytes) => [...bytes, ...Array(-bytes.length & 3).fill(0)];
const uart = ({ kind, data }) => [{ command: 1, event: 4 }[kind] ?? 2, ...data];
const isInbound = ({ kind }) => kind === "event" || kind === "received";

const WRAP = {
  187: uart,
  201: (record) => [...be32(isInbound(record) ? 1 : 0), ...uart(record)],
  254: ({ kind, data }) => [...be32({ command: 2, event: 3, sent: 4, received: 5 }[kind]), ...data],
};
const wrapped = (linkType, record) => WRAP[linkType]?.(record) ?? record.data;

export function pcap(records, linkType, { isLittle = true, nano = false } = {}) {
  const [u16, u32] = [number(2, isLittle), number(4, isLittle)];
  const header = [u32(nano ? 0xa1b23c4d : 0xa1b2c3d4), u16(2), u16(4), [0, 0, 65535, linkType].flatMap(u32)];
  const packets = records.flat(2).map((record, index) => {
    const bytes = wrapped(linkType, record);
    const time = [SECONDS + Math.floor(index / 100), (index % 100) * (nano ? 1e7 : 1e4)];
    return [...[...time, bytes.length, bytes.length].flatMap(u32), ...bytes];
  });
  return Uint8Array.from([...header, ...packets].flat());
}

/** One section. Unless its blocks are simple, an Ethernet interface comes first. */
export function pcapng(
  records,
  linkType,
  { isLittle = true, resolution = 6, simple = false, first = 0 } = {},
) {
  const [u16, u32] = [number(2, isLittle), number(4, isLittle)];
  const block = (type, ...parts) => {
    const body = parts.flatMap(padded);
    return [...u32(type), ...u32(body.length + 12), ...body, ...u32(body.length + 12)];
  };
  const described = (type) =>
    block(1, [...u16(type), 0, 0], u32(0), [...u16(9), ...u16(1), resolution], u32(0));
  const perSecond = (resolution & 0x80 ? 2n : 10n) ** BigInt(resolution & 0x7f);
  const enhanced = (source, index, bytes, flags) => {
    const ticks = (BigInt(SECONDS * 100 + first + index) * perSecond) / 100n;
    const head = [source, ticks >> 32n, ticks & 0xffffffffn, bytes.length, bytes.length].flatMap(u32);
    return block(6, head, bytes, [...u16(2), ...u16(4)], u32(flags), u32(0));
  };
  const packets = records.flat(2).map((record, index) => {
    const bytes = wrapped(linkType, record);
    return simple ? block(3, u32(bytes.length), bytes) : enhanced(1, index, bytes, isInbound(record) ? 1 : 2);
  });
  const section = block(0x0a0d0d0a, u32(0x1a2b3c4d), [...u16(1), 0, 0], Array(8).fill(0xff));
  const other = simple ? [] : [described(1), enhanced(0, 0, Array(14).fill(2), 0)];
  return Uint8Array.from([section, ...other, described(linkType), ...packets].flat());
}

export function packetLogger(records, { isLittle = true } = {}) {
  const note = { kind: "note", data: [...Buffer.from("Product: a phone")] };
  const entries = [note, ...records.flat(2)].map(({ kind, data }, index) => [
    ...[data.length + 9, SECONDS + Math.floor(index / 100), (index % 100) * 1e4].flatMap(number(4, isLittle)),
    { command: 0, event: 1, sent: 2, received: 3, note: 0xfc }[kind],
    ...data,
  ]);
  return Uint8Array.from(entries.flat());
}

/** The files that hold HCI packets, by a name with its ending. */
export const HCI_LOGS = {
  "h4.pcap": (records) => pcap(records, 187),
  "directed-big-endian.pcap": (records) => pcap(records, 201, { isLittle: false }),
  "monitor-nanoseconds.pcap": (records) => pcap(records, 254, { nano: true }),
  "h4.pcapng": (records) => pcapng(records, 187, { resolution: 9 }),
  "monitor-big-endian.pcapng": (records) => pcapng(records, 254, { isLittle: false, resolution: 3 }),
  "little-endian.pklg": (records) => packetLogger(records),
  "big-endian.pklg": (records) => packetLogger(records, { isLittle: false }),
};

const ACCESS_ADDRESS = 0x50654a21;

function sniffed(pdu, { flags = 1, version = 3, accessAddress = ACCESS_ADDRESS, counter = 0, id = 6 }) {
  const coded = flags >> 4 === 2 ? [0] : [];
  const rest = [
    flags,
    id === 2 ? 37 : 5,
    50,
    ...le16(counter),
    ...le32(0),
    ...le32(accessAddress),
    ...coded,
    ...pdu,
    0,
    0,
    0,
  ];
  const length = rest.length + 1;
  if (version === 0) return { data: [0xbe, 0xef, 6, 0, 0, 0, 0, rest.length, ...rest] };
  return {
    data: [
      0,
      ...(version === 1 ? [6, length] : le16(length)),
      version,
      0,
      0,
      version < 3 ? 6 : id,
      10,
      ...rest,
    ],
  };
}

/** What a sniffer hears of a device that advertises and is connected to. */
export function heardConnecting(peer, name, { version = 3 } = {}) {
  const request = [
    ...address("40:00:00:00:00:01"),
    ...address(peer),
    ...le32(ACCESS_ADDRESS),
    ...Array(18).fill(1),
  ];
  return [
    [0, [...address(peer), name.length + 1, 9, ...Buffer.from(name)]],
    [5, request],
  ].map(([type, body]) =>
    sniffed([type, body.length, ...body], { version, accessAddress: 0x8e89bed6, id: 2 }),
  );
}

/** For each ACL fragment or control packet, a connection event: the central's packet and the peripheral's. */
export function heard(records, { version = 3, flags = 1 } = {}) {
  return records.flat(2).map(({ kind, data, control }, counter) => {
    const bit = counter & 1;
    return ["sent", "received"].map((side) => {
      const payload = side === kind ? (control ?? data.slice(4)) : [];
      const type = side !== kind ? 1 : control ? 3 : data[1] >> 4;
      const header = type | (bit << 3) | ((side === "sent" ? bit : 1 - bit) << 2);
      return sniffed([header, payload.length, ...payload], {
        version,
        counter,
        flags: flags | (side === "sent" ? 2 : 0),
      });
    });
  });
}

export const classicConnected = (handle, peer, name) => [
  event(0x03, [0, ...le16(handle), ...address(peer), 1, 0]),
  event(0x07, [0, ...address(peer), ...Buffer.from(name.padEnd(248, "\0"))]),
];

/** The host receives on channel 0x40, and the device on 0x41. */
export const channelOpened = (handle, protocol = 3) => [
  ...frame("sent", handle, [2, 1, 4, 0, ...le16(protocol), 0x40, 0], { channel: 1 }),
  ...frame("received", handle, hex("03 01 0800 4100 4000 0000 0000"), { channel: 1 }),
];

function checksum(bytes) {
  const bits = bytes.flatMap((byte) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1));
  return 0xff - bits.reduce((crc, bit) => (crc >> 1) ^ ((crc ^ bit) & 1 ? 0xe0 : 0), 0xff);
}

/** An RFCOMM frame on a link that the host opened: data, unless `control` says otherwise. */
export function serial(kind, handle, bytes, { port = 3, credits = 0, size = 1000, control = 0xef } = {}) {
  const length = bytes.length < 128 ? [(bytes.length << 1) | 1] : le16(bytes.length << 1);
  const header = [(port << 3) | (kind === "sent" ? 3 : 1), credits ? 0xff : control, ...length];
  const check = checksum(control === 0xef ? header.slice(0, 2) : header);
  const payload = [...header, ...(credits ? [credits] : []), ...bytes, check];
  return frame(kind, handle, payload, { channel: kind === "sent" ? 0x41 : 0x40, size });
}
