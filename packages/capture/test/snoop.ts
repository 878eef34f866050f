// Builds btsnoop files. Packets are arrays of bytes.
export const hex = (text) => [...Buffer.from(text.replaceAll(" ", ""), "hex")];
export const le16 = (value) => [value & 0xff, value >> 8];
export const address = (text) => hex(text.replaceAll(":", "")).reverse();
export const event = (code, body) => ({ kind: "event", data: [code, body.length, ...body] });

export const connected = (handle, peer, subevent = 1) =>
  event(0x3e, [subevent, 0, ...le16(handle), 0, 0, ...address(peer), ...Array(7).fill(0)]);
export const disconnected = (handle) => event(0x05, [0, ...le16(handle), 0x13]);
export const encrypted = (handle) => event(0x08, [0, ...le16(handle), 1]);

export function advertised(peer, name, { extended = false, type = 9 } = {}) {
  const data = [2, 1, 6, name.length + 1, type, ...Buffer.from(name)];
  return extended
    ? event(0x3e, [13, 1, 0x13, 0, 0, ...address(peer), ...Array(14).fill(0), data.length, ...data])
    : event(0x3e, [2, 1, 0, 0, ...address(peer), data.length, ...data, 0xc0]);
}

/** One L2CAP frame, as ACL fragments. */
export function frame(kind, handle, payload, { channel = 4, size = 1000 } = {}) {
  const bytes = [...le16(payload.length), ...le16(channel), ...payload];
  const fragments = [];
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.slice(at, at + size);
    fragments.push({
      kind,
      data: [...le16(handle | (at ? 0x1000 : 0x2000)), ...le16(piece.length), ...piece],
    });
  }
  return fragments;
}

export const notified = (handle, attribute, value, options = {}) =>
  frame("received", handle, [0x1b, ...le16(attribute), ...value], options);
export const exchange = (handle, request, answer) => [
  ...frame("sent", handle, hex(request)),
  ...frame("received", handle, hex(answer)),
];

/** Service ffe0, with ffe1 (notify) at handle 0x12 and ffe2 (write) at 0x15. */
export const discovery = (handle) => [
  ...exchange(handle, "10 0100 ffff 0028", "11 06 0100 0500 0018 1000 1f00 e0ff"),
  ...exchange(handle, "08 0100 ffff 0328", "09 07 0200 02 0300 002a 1100 10 1200 e1ff 1400 0c 1500 e2ff"),
];

const WRAP = {
  1001: ({ kind, data }) => [{ sent: 0, received: 1, event: 3 }[kind], data],
  1002: ({ kind, data }) => [{ sent: 0, received: 1, event: 3 }[kind], [kind === "event" ? 4 : 2, ...data]],
  2001: ({ kind, data, adapter = 0 }) => [(adapter << 16) | { sent: 4, received: 5, event: 3 }[kind], data],
};

/** Records are 10 ms apart. `keep` cuts one short, as Android does. */
export function snoop(records, datalink = 2001) {
  const header = Buffer.from("btsnoop\0\0\0\0\x01\0\0\0\0");
  header.writeUInt32BE(datalink, 12);
  const parts = records.flat(2).map((record, index) => {
    const [flags, whole] = WRAP[datalink](record);
    const kept = whole.slice(0, record.keep);
    const head = Buffer.alloc(24);
    head.writeUInt32BE(whole.length, 0);
    head.writeUInt32BE(kept.length, 4);
    head.writeUInt32BE(flags, 8);
    head.writeBigInt64BE(0xe2_0000_0000_0000n + BigInt(index * 10_000), 16);
    return Buffer.concat([head, Buffer.from(kept)]);
  });
  return new Uint8Array(Buffer.concat([header, ...parts]));
}
