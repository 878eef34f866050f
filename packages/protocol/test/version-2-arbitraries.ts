import fc from "fast-check";
import { checksum, field, marker, maybe, order, shape, shuffled, skip } from "./arbitraries.ts";
import { constant, version2 } from "./support.ts";

const just = fc.constant;
const size = fc.constantFrom(1, 2);
const wholeBytes = fc.constantFrom("u8", "u16le", "u16be", "i8", "i16le", "i16be");
const anyBinary = fc.oneof(wholeBytes, fc.constantFrom("u12le", "u12be"));
const counter = field("counter", { size: fc.constantFrom(1, 2, 4), order });
const length = field("length", {
  size: just(2),
  order,
  counts: fc.constantFrom("sample-bytes", "samples", "frame", "rest"),
});
const listOf = (part) => maybe(part).map((found) => (found ? [found] : []));

const records = fc.record({
  samples: fc.record({ type: anyBinary }),
  framing: fc.record({
    boundary: fc.constantFrom("anywhere", "records"),
    header: listOf(marker),
    records: fc.tuple(
      fc.record({
        header: shuffled(
          marker,
          field("index", { size: just(2), order, first: just(40), step: fc.constantFrom(1, -1, 16) }),
          maybe(skip),
          maybe(length),
          maybe(field("counter", { size, order, per: fc.constantFrom("record", "image") })),
        ),
        trailer: listOf(fc.oneof(checksum, just(constant("0a")))),
        repeat: just("all"),
      }),
    ),
    trailer: listOf(checksum),
  }),
});

const severalInAPacket = fc.record({
  samples: fc.record({ type: anyBinary }),
  framing: fc.record({
    boundary: just("records"),
    packetSize: just(1000),
    packetPrefix: listOf(counter),
    packetSuffix: listOf(checksum),
    header: listOf(skip),
  }),
});

const offsets = fc.record({
  samples: fc.record({ type: wholeBytes }),
  framing: fc.record({
    boundary: fc.constantFrom("anywhere", "packet"),
    packetSize: fc.integer({ min: 20, max: 400 }),
    packetPrefix: shuffled(
      field("offset", { size: just(2), order, counts: fc.constantFrom("samples", "bytes") }),
      maybe(skip),
    ),
    packetSuffix: fc.tuple(listOf(counter), listOf(checksum)).map((lists) => lists.flat()),
  }),
});

const textRows = fc
  .tuple(
    fc.constantFrom("\n", "\r\n", ";"),
    fc.constantFrom(
      { end: "\n\n" },
      { start: "Frame {number}\n" },
      { start: "[", end: "] t={number}\n" },
      {},
    ),
    fc.constantFrom(
      { separator: "," },
      { separator: " ", trailingSeparator: true },
      { separator: " ", width: 6 },
      { separator: "", width: 7 },
      { separator: "\t", width: 6, padding: "after" },
      { separator: ",", width: 5, padding: "zeros", skipTrailing: 1 },
    ),
    fc.boolean(),
  )
  .map(([lineEnd, rows, columns, signed]) => ({
    framing: { boundary: "anywhere" },
    samples: {
      type: "text",
      lineEnd,
      rows,
      signed,
      prefix: rows.start || rows.end ? "" : "R{row}:",
      ...columns,
    },
  }));

const sparse = fc.record({
  samples: fc.record({
    type: fc.constantFrom("u8", "u16le", "u16be"),
    points: fc.oneof(
      shuffled(
        just({ type: "value" }),
        field("row", { size, order }),
        field("col", { size, first: fc.nat(1) }),
      ),
      shuffled(just({ type: "value" }), field("index", { size: just(2), order }), maybe(skip)),
    ),
    skipPoints: fc.nat(1),
  }),
  framing: fc.record({
    boundary: just("anywhere"),
    header: shuffled(marker, length, maybe(counter)),
    trailer: listOf(checksum),
  }),
});

const zeroRuns = fc.record({
  samples: fc.record({ type: fc.constantFrom("u8", "u16be"), zeroRuns: just(true), max: just(254) }),
  framing: fc.oneof(
    just({ boundary: "anywhere", trailer: [constant("ffff")] }),
    fc.record({
      boundary: just("anywhere"),
      header: shuffled(marker, maybe(length)),
      trailer: listOf(checksum),
    }),
  ),
});

const permutation = (count) => fc.shuffledSubarray([...Array(count).keys()], { minLength: count });

/** The grid with its orientation, a wiring that loses no cell, and a value map that skips no value. */
const mapping = shape.chain(({ grid, orientation }) => {
  const [cols, rows] = orientation.transpose ? [grid.rows, grid.cols] : [grid.cols, grid.rows];
  const some = (count) => permutation(count + 2).map((list) => list.slice(2));
  const wiring = fc.oneof(
    fc.record({ rows: permutation(rows), cols: permutation(cols) }),
    fc.record({ sent: just({ cols: cols + 2, rows: rows + 2 }), rows: some(rows), cols: some(cols) }),
    fc.record({ cells: permutation(cols * rows) }),
  );
  const values = fc.constantFrom({ invert: true, offset: 120 }, { offset: -7 }, { divide: 4 });
  return fc.record(
    { grid: just(grid), orientation: just(orientation), wiring, values },
    { requiredKeys: ["grid", "orientation"] },
  );
});

const profilesOf = (format) =>
  fc.tuple(format, mapping).map(([{ framing, samples }, rest]) => version2(framing, samples, rest));

export const FAMILIES = {
  records: profilesOf(records),
  "several images in a packet": profilesOf(severalInAPacket),
  "packets placed by an offset": profilesOf(offsets),
  "text rows": profilesOf(textRows),
  "sparse points": profilesOf(sparse),
  "runs of zeros": profilesOf(zeroRuns),
};
