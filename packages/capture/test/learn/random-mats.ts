import { toHex } from "@sattel/protocol";

const GRIDS = [
  [16, 28],
  [16, 28],
  [16, 16],
  [8, 12],
  [12, 20],
  [14, 24],
  [11, 15],
  [20, 16],
];
const CHECKSUMS = ["sum8", "sum16", "xor8", "crc16-modbus", "crc16-ccitt-false", "crc16-xmodem", "crc32"];
const upTo = (count) => [...Array(count).keys()];

/** A format of fixed length from anywhere in the language of profiles, with the rescaling of its vendor's agent. */
export function randomMat(random) {
  const family = random.pick(...Object.keys(FAMILIES));
  const [cols, rows] =
    family === "several images in a packet" ? random.pick([6, 8], [8, 8], [5, 9]) : random.pick(...GRIDS);
  const wholeBytes = ["u8", "u16le", "u16be", "u16le", "u16be", "i16le", "i16be", "i8"];
  const packed = ["frames", "indexed packets", "stream", "tagged packets"].includes(family)
    ? ["u12le", "u12be"]
    : [];
  const type = family.startsWith("text") ? "text" : random.pick(...wholeBytes, ...packed);
  const wiring = randomWiring({ cols, rows }, random);
  const mat = {
    family,
    grid: { cols, rows },
    type,
    ...wiring,
    ...randomValues(type, random),
    header: [],
    trailer: [],
  };
  const packetSize = random.pick(20, 20, 64, 128, 182, 244, 512, random.int(20, 512));
  return { ...mat, packetSize, ...FAMILIES[family](mat, random, parts(random)) };
}

/** What the mat sends for a load, what its agent prints, and what is on the air without the agent's rescaling. */
export function sessionOf({ order, sent, gain, top, floor, agent }, loads) {
  const frames = loads.map((load) => {
    const levels = new Array(sent).fill(0);
    for (const [cell, sample] of order.entries())
      levels[sample] = Math.min(top, Math.round(gain * load[cell]));
    return levels.map((level) => (agent.inverted ? floor - level : floor + level));
  });
  const images = (map) =>
    frames.map((frame) => Uint32Array.from(order, (sample) => Math.max(0, map(frame[sample]))));
  const scaled = (sample) =>
    Math.floor(
      ((agent.inverted ? agent.zero - sample : sample - agent.zero) * agent.multiply) / agent.divide,
    );
  const needsAgent = agent.inverted || floor < -20;
  return { frames, lines: images(scaled), unscaled: images(needsAgent ? scaled : (sample) => sample) };
}

function randomValues(type, { pick, chance, int }) {
  const narrow = type.endsWith("8");
  const scale = {
    multiply: 1,
    divide: 1,
    ...(chance(0.25) && pick({ divide: 2 }, { multiply: pick(2, 3, 10) }, narrow ? {} : { divide: 4 })),
  };
  const range = narrow ? { gain: 0.2, top: 230 } : { gain: 1, top: 3000 };
  if (type.startsWith("i") || (type === "text" && chance(0.15))) {
    // Either the samples start far below 0 and the agent adds an offset, or they dip below 0 and it cuts them off.
    const floor = type === "i8" ? -110 : pick(-2048, -200, -12);
    return { ...range, floor, agent: { ...scale, zero: floor === -12 ? 0 : floor } };
  }
  const full = narrow ? 255 : type.includes("12") ? 4095 : pick(4095, 4096);
  if (chance(0.15)) return { ...range, floor: full, agent: { ...scale, inverted: true, zero: full } };
  const floor = chance(0.15) ? int(1, 20) : 0;
  return { ...range, floor, agent: { ...scale, zero: floor } };
}

function randomWiring({ cols, rows }, random) {
  const { pick, chance, int, shuffled } = random;
  const kind = pick(
    "in order",
    "in order",
    "in order",
    "in order",
    "in order",
    "lines",
    "lines",
    "lines",
    "subset",
    "table",
  );
  const transpose = chance(0.3);
  const [length, lines] = transpose ? [rows, cols] : [cols, rows];
  const habit = (count) => {
    const [all, half] = [upTo(count), (count >> 1) - int(0, 1)];
    const [a, b] = [all.slice(0, half), all.slice(half)];
    return pick(
      [...b, ...a],
      [...a, ...b.reverse()],
      [...all.filter((i) => i % 2 === 0), ...all.filter((i) => i % 2)],
      shuffled(all),
    );
  };
  const spare = kind === "subset" ? [int(0, 3), int(1, 3)] : [0, 0];
  const [along, down] = [length, lines].map((count, axis) => {
    const from = int(0, spare[axis]);
    const order = kind === "lines" && chance(0.65) ? habit(count) : upTo(count).map((i) => from + i);
    return chance(0.5) ? order.toReversed() : order;
  });
  const lineLength = length + spare[0];
  const serpentine = kind === "in order" && chance(0.3);
  const order = upTo(cols * rows).map((cell) => {
    const [col, row] = [cell % cols, Math.floor(cell / cols)];
    const [line, place] = transpose ? [down[col], along[row]] : [down[row], along[col]];
    return line * lineLength + (serpentine && line % 2 ? length - 1 - place : place);
  });
  return {
    wiring: kind,
    order: kind === "table" ? shuffled(order) : order,
    sent: lineLength * (lines + spare[1]),
    lineLength,
  };
}

/** Fields that a format may be built from. */
function parts({ pick, chance, int, shuffled }) {
  const order = () => pick("le", "be");
  const live = (name, ...sizes) => ({ live: name, size: pick(...sizes), order: order() });
  const maybe = (p, ...fields) => (chance(p) ? fields : []);
  const marker = (size) => ({ hex: toHex(Uint8Array.from({ length: size }, () => int(1, 255))) });
  const sum = (...places) => ({ kind: pick(...CHECKSUMS), order: order(), place: pick(...places) });
  function frame() {
    const fields = shuffled([
      ...maybe(0.5, live("counter", 1, 2, 4)),
      ...maybe(0.3, live("clock", 2, 4)),
      ...maybe(0.3, live("battery", 1)),
      ...maybe(0.1, live("noise", 1, 2, 3)),
      ...maybe(0.3, live("length", 2, 4)),
    ]);
    const cut = int(0, 2 * fields.length);
    const [header, trailer] = [
      fields.slice(0, cut),
      [...fields.slice(cut), ...maybe(0.1, ...upTo(6).map(() => live("motion", 2)))],
    ];
    if (chance(0.8)) header.splice(chance(0.8) ? 0 : int(0, header.length), 0, marker(int(2, 4)));
    else trailer.push(marker(int(2, 4)));
    return { header, trailer, ...(chance(0.5) && { sum: sum("all", "all", "samples", "header") }) };
  }
  const prefix = (...own) =>
    shuffled([
      ...own,
      ...maybe(0.3, live("counter", 1, 2)),
      ...maybe(0.15, marker(1)),
      ...maybe(0.15, pick(live("battery", 1), live("noise", 1, 2), live("clock", 2))),
    ]);
  const index = () => ({ ...live("index", 1, 1, 2), first: int(0, 1) });
  return { live, maybe, marker, sum, frame, prefix, index };
}

const sampleBytes = (type) => (type.includes("16") ? 2 : type.includes("12") ? 1.5 : 1);

const FAMILIES = {
  frames: (_, __, { frame, prefix }) => ({ layout: "packets", ...frame(), prefix: prefix() }),
  stream: (_, { chance }, { frame, prefix }) => ({
    layout: "stream",
    ...frame(),
    prefix: chance(0.4) ? prefix() : [],
  }),
  "indexed packets": ({ type, lineLength }, { chance }, { frame, prefix, index, live }) => ({
    layout: "packets",
    ...(chance(0.5) ? frame() : { room: Math.ceil(lineLength * sampleBytes(type)) }),
    ...(chance(0.5)
      ? { prefix: prefix(index()) }
      : { prefix: [index()], suffix: [live("clock", 2, 4), live("counter", 1, 2)] }),
  }),
  offsets: ({ type }, { pick, int }, { maybe, live }) => ({
    layout: pick("stream", "packets"),
    unit: pick(1, sampleBytes(type)),
    room: 2 * int(8, 40),
    prefix: [...maybe(0.5, { hex: "01" }), live("offset", 2)],
    suffix: maybe(0.6, live("counter", 1, 2, 4)),
  }),
  records: ({ sent, lineLength }, { pick, int, chance }, { maybe, marker, index, live, sum }) => ({
    layout: "stream",
    header: maybe(0.5, marker(int(1, 3))),
    trailer: maybe(0.3, live("clock", 4)),
    record: {
      samples: pick(lineLength, lineLength, Math.ceil(sent / 2), Math.ceil(sent / 4)),
      header: [
        marker(int(1, 4)),
        ...maybe(0.3, live("length", 2)),
        index(),
        ...maybe(0.2, live("image counter", 1)),
      ],
      trailer: maybe(0.3, { hex: "0a" }),
      ...(chance(0.3) && { sum: sum("all") }),
    },
  }),
  "tagged packets": ({ sent }, { pick, int }, { maybe, marker, live }) => {
    const first = int(0, 200);
    const tags = upTo(4)
      .map((i) => first + i * pick(1, 16))
      .sort((a, b) => a - b)
      .map((tag, i) => tag + i);
    const header = [
      ...maybe(0.3, marker(1)),
      { live: "tag", size: 1, tags },
      ...maybe(0.3, live("image counter", 1, 2)),
    ];
    return {
      layout: "tagged",
      record: { samples: 2 * Math.ceil(sent / pick(4, 4, 8)), header, trailer: maybe(0.2, live("clock", 4)) },
    };
  },
  "several images in a packet": (_, { int }, { maybe, live, marker }) => ({
    layout: "readings",
    readings: int(2, 4),
    prefix: [...maybe(0.5, marker(1)), ...maybe(0.5, live("counter", 1, 2))],
    header: maybe(0.3, live("clock", 2, 4)),
  }),
  "text lines": (_, { pick, chance }, { maybe, live, prefix }) => ({
    layout: pick("stream", "packets"),
    prefix: chance(0.3) ? prefix() : [],
    header: [...maybe(0.25, live("counter", 4)), ...maybe(0.25, live("clock", 4))],
    trailer: maybe(0.1, live("battery", 1)),
    text: {
      separator: pick(",", ";", "\t", " ", ", "),
      lineEnd: pick("\n", "\r\n", "#"),
      prefix: pick("", "", "P:"),
      trailingSeparator: chance(0.3),
    },
  }),
  "text rows": ({ lineLength }, { pick, chance }) => {
    const lineEnd = pick("\n", "\r\n");
    const grouping = pick(
      { end: lineEnd + lineEnd },
      { end: lineEnd + lineEnd },
      { start: `Frame #${lineEnd}` },
      { start: `---${lineEnd}` },
      { prefix: "R#:" },
    );
    const columns = pick(
      { separator: "," },
      { separator: "\t" },
      { separator: " " },
      { separator: " ", width: 5 },
      { separator: "", width: 6 },
      { separator: ",", width: 5, pad: "padEnd" },
    );
    return {
      layout: "stream",
      text: { perLine: lineLength, lineEnd, trailingSeparator: chance(0.3), ...grouping, ...columns },
    };
  },
};
