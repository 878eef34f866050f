import { toHex } from "@sattel/protocol";
import fc from "fast-check";
import { constant, profileOf } from "./support.ts";

export const order = fc.constantFrom("le", "be");
export const maybe = (field) => fc.option(field, { freq: 2, nil: undefined });
export const field = (type, keys) => fc.record({ type: fc.constant(type), ...keys });
export const shuffled = (...fields) =>
  fc.tuple(...fields).chain((list) => {
    const present = list.filter(Boolean);
    return fc.shuffledSubarray(present, { minLength: present.length });
  });

export const marker = fc
  .uniqueArray(fc.integer({ min: 1, max: 255 }), { minLength: 3, maxLength: 4 })
  .map((bytes) => constant(toHex(Uint8Array.from(bytes))));
export const skip = field("skip", { size: fc.integer({ min: 1, max: 2 }) });
const size = fc.constantFrom(1, 2);

const frameFields = shuffled(
  marker,
  maybe(skip),
  maybe(field("counter", { size: fc.constantFrom(1, 2, 4), order })),
  maybe(field("grid", { size, order, first: fc.constantFrom("cols", "rows") })),
  maybe(
    field("length", {
      size: fc.constantFrom(2, 4),
      order,
      counts: fc.constantFrom("sample-bytes", "samples", "frame", "rest"),
    }),
  ),
);
export const checksum = field("checksum", {
  kind: fc.constantFrom(
    "sum8",
    "sum16",
    "xor8",
    "crc16-modbus",
    "crc16-ccitt-false",
    "crc16-xmodem",
    "crc32",
  ),
  order,
});

const binary = fc
  .tuple(fc.constantFrom("u8", "u16le", "u16be", "u12le", "u12be"), frameFields, fc.nat(5), maybe(checksum))
  .map(([type, fields, cut, sum]) => ({
    samples: { type },
    header: fields.slice(0, cut),
    trailer: [...fields.slice(cut), ...(sum ? [sum] : [])],
  }));

const text = fc.record({
  samples: field("text", {
    separator: fc.constantFrom(",", ";", "\t", " ", ", "),
    lineEnd: fc.constantFrom("\n", "\r\n", "#"),
    prefix: fc.constantFrom("", "P:"),
    trailingSeparator: fc.boolean(),
  }),
});

export const shape = fc.record({
  grid: fc.record({ cols: fc.integer({ min: 4, max: 12 }), rows: fc.integer({ min: 5, max: 13 }) }),
  orientation: fc.record({
    transpose: fc.boolean(),
    flipCols: fc.boolean(),
    flipRows: fc.boolean(),
    serpentine: fc.boolean(),
  }),
});

export const packetCounter = field("counter", { size, order });
export const packetIndex = field("index", { size, order, first: fc.nat(1) });

/** Profiles with the given boundary, whose packet prefix holds the given fields among others. */
export function profiles(boundary, ...packetFields) {
  const prefix =
    packetFields.length > 0
      ? shuffled(...packetFields, maybe(skip), maybe(fc.constant(constant("a5"))))
      : fc.constant([]);
  return fc
    .tuple(fc.oneof(binary, binary, text), prefix, shape)
    .map(([{ samples, ...fields }, packetPrefix, rest]) =>
      profileOf({ boundary, packetPrefix, ...fields }, samples, rest),
    );
}

export const anyProfile = fc.oneof(
  profiles("anywhere"),
  profiles("anywhere", packetCounter),
  profiles("packet"),
  profiles("packet", packetCounter),
  profiles("packet", packetIndex),
  profiles("packet", packetIndex, packetCounter),
  profiles("whole"),
  profiles("whole", packetCounter),
);

export const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 5000 })), {
  minLength: 1,
});

export const faults = fc.array(
  fc.record({
    kind: fc.constantFrom("lose", "repeat", "flip", "cut", "swap"),
    at: fc.nat(),
    detail: fc.nat(),
  }),
  { minLength: 1, maxLength: 12 },
);

export function applyFaults(packets, list) {
  const result = [...packets];
  for (const { kind, at, detail } of list) {
    const i = at % result.length;
    const packet = result[i];
    if (!packet) continue;
    if (kind === "lose") result.splice(i, 1 + (detail % 8));
    if (kind === "repeat") result.splice(i, 0, packet);
    if (kind === "cut") result[i] = packet.slice(0, detail % (packet.length + 1));
    if (kind === "swap") result.splice(i, 2, ...result.slice(i, i + 2).reverse());
    if (kind === "flip")
      result[i] = packet.map((byte, j) => (j === detail % packet.length ? byte ^ (1 << (at % 8)) : byte));
  }
  return result;
}
