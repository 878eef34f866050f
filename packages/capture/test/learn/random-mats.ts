import { createEncoder, maxSample, parseProfile, toHex } from "@sattel/protocol";
import { createRider } from "@sattel/transport-sim";

const GRIDS = [
  [16, 28],
  [16, 28],
  [16, 28],
  [8, 12],
  [12, 20],
  [14, 24],
  [11, 15],
  [20, 16],
];
const CHECKSUMS = ["sum8", "sum16", "xor8", "crc16-modbus", "crc16-ccitt-false", "crc16-xmodem", "crc32"];
const BASE = { format: "sattel-profile", version: 1, name: "random", device: { name: "*" } };

/** A format from anywhere in the space of profiles. Its `live` fields change as a real mat's do. */
export function randomMat(random) {
  const { pick, chance, int } = random;
  const [cols, rows] = pick(...GRIDS);
  const type = pick("u8", "u16le", "u16be", "u12le", "u12be", "text");
  const orientation = {
    transpose: chance(0.3),
    serpentine: chance(0.3),
    flipCols: chance(0.5),
    flipRows: chance(0.5),
  };
  const fitsOnePacket = cols * rows <= (type === "text" ? 96 : 240);
  const layout = pick("packets", "packets", "indexed", "rows", "stream", fitsOnePacket ? "whole" : "stream");
  const order = () => pick("le", "be");
  const prefix = random.shuffled([
    ...(layout === "indexed" || layout === "rows"
      ? [{ live: "index", size: pick(1, 1, 2), order: order(), first: int(0, 1) }]
      : []),
    ...(chance(0.3) ? [{ live: "counter", size: pick(1, 2), order: order() }] : []),
    ...(chance(0.15) ? [{ type: "constant", hex: marker(random, 1) }] : []),
    ...(chance(0.15)
      ? [
          pick(
            { live: "battery", size: 1 },
            { live: "noise", size: int(1, 2) },
            { live: "clock", size: 2, order: order() },
          ),
        ]
      : []),
  ]);
  const packetSize = layout === "whole" ? 512 : pick(20, 20, 64, 128, 182, 244, 512, int(20, 512));
  const frame = type === "text" ? textFrame(random) : binaryFrame(random, type);
  return { grid: { cols, rows }, orientation, layout, prefix, packetSize, ...frame };
}

function marker({ int }, size) {
  return toHex(Uint8Array.from({ length: size }, () => int(1, 255)));
}

function textFrame({ pick, chance }) {
  const samples = {
    type: "text",
    separator: pick(",", ";", "\t", " ", ", "),
    lineEnd: pick("\n", "\r\n", "#"),
    prefix: pick("", "", "P:"),
    trailingSeparator: chance(0.3),
  };
  const columns = (p) =>
    ["counter", "clock", "battery"].filter(() => chance(p)).map((live) => ({ live, size: 4 }));
  return { samples, header: columns(0.25), trailer: columns(0.1) };
}

function binaryFrame(random, type) {
  const { pick, chance, int } = random;
  const order = () => pick("le", "be");
  const maybe = (p, field) => (chance(p) ? [field] : []);
  const fields = random.shuffled([
    { type: "constant", hex: marker(random, int(2, 4)) },
    ...maybe(0.5, { live: "counter", size: pick(1, 2, 4), order: order() }),
    ...maybe(0.3, { live: "clock", size: pick(2, 4), order: order() }),
    ...maybe(0.3, { live: "battery", size: 1 }),
    ...maybe(0.1, { live: "noise", size: int(1, 3) }),
    ...maybe(0.2, { type: "grid", size: pick(1, 2), order: order(), first: pick("cols", "rows") }),
    ...maybe(0.3, {
      type: "length",
      size: pick(2, 4),
      order: order(),
      counts: pick("sample-bytes", "samples", "frame", "rest"),
    }),
  ]);
  const cut = int(0, 2 * fields.length);
  const checksum = chance(0.5) && {
    kind: pick(...CHECKSUMS),
    order: order(),
    place: pick("all", "all", "samples", "header"),
  };
  return { samples: { type }, header: fields.slice(0, cut), trailer: fields.slice(cut), checksum };
}

/** One session of the mat: its counters, clock and battery start at random. Returns the packets of each image. */
export function transmit(mat, images, random) {
  const starts = {
    counter: random.pick(0, random.int(0, 70_000)),
    clock: random.int(0, 1e8),
    battery: random.int(5, 100),
  };
  const liveValue = ({ live, first }, count, image, index) =>
    ({
      counter: starts.counter + count,
      clock: starts.clock + 50 * image + random.int(0, 2),
      battery: starts.battery,
      noise: random.int(0, 2 ** 24),
      index: first + index,
    })[live];
  const frames = images.map((image, i) => frameOf(mat, image, (field) => liveValue(field, i, i)));
  const prefixSize = mat.prefix.reduce((total, field) => total + (field.size ?? 1), 0);
  const lines = mat.orientation.transpose ? mat.grid.cols : mat.grid.rows;
  const room = mat.layout === "rows" ? Math.floor(frames[0].length / lines) : mat.packetSize - prefixSize;
  let count = 0;
  return (mat.layout === "stream" ? [Buffer.concat(frames)] : frames).flatMap((bytes, image) =>
    Array.from({ length: Math.ceil(bytes.length / room) }, (_, index) => {
      const sent = mat.layout === "stream" ? Math.floor((index * room) / frames[0].length) : image;
      const fields = mat.prefix.map(
        (field) => field.hex ?? hexOf(liveValue(field, count, sent, index), field),
      );
      count++;
      return Buffer.concat([
        Buffer.from(fields.join(""), "hex"),
        bytes.subarray(index * room, (index + 1) * room),
      ]);
    }),
  );
}

function frameOf({ grid, orientation, samples, header, trailer, checksum }, image, liveValue) {
  const encode = (framing, format) =>
    createEncoder(parseProfile({ ...BASE, grid, orientation, framing, samples: format })).encode(
      image,
      60_000,
    )[0];
  if (samples.type === "text") {
    const values = Buffer.from(encode({ boundary: "whole" }, { type: "text" }))
      .toString()
      .trim()
      .split(",");
    const { prefix, separator, trailingSeparator, lineEnd } = samples;
    const columns = [...header.map(liveValue), ...values, ...trailer.map(liveValue)];
    return Buffer.from(prefix + columns.join(separator) + (trailingSeparator ? separator : "") + lineEnd);
  }
  const fixed = (field) => (field.live ? { type: "constant", hex: hexOf(liveValue(field), field) } : field);
  const framing = { boundary: "whole", header: header.map(fixed), trailer: trailer.map(fixed) };
  if (checksum) {
    const { kind, order, place } = checksum;
    const size = ({ hex, type, size }) => (hex ? hex.length / 2 : type === "grid" ? 2 * size : size);
    const own = place === "header" ? ({ sum8: 1, xor8: 1, crc32: 4 }[kind] ?? 2) : 0;
    const from = place === "all" ? 0 : framing.header.reduce((total, field) => total + size(field), own);
    framing[place === "header" ? "header" : "trailer"].push({ type: "checksum", kind, order, from });
  }
  return Buffer.from(encode(framing, samples));
}

function hexOf(value, { size, order }) {
  const bytes = Uint8Array.from({ length: size }, (_, i) => value >>> (8 * i));
  return toHex(order === "be" ? bytes.reverse() : bytes);
}

export function imagesFor({ grid, samples }, count, random, model = random.pick(riderImages, bedImages)) {
  const most = maxSample({ samples });
  const scale = most > 255 ? 1 : 0.22;
  return model(grid, count, random).map((image) =>
    Uint16Array.from(image, (v) => Math.min(most, Math.round(v * scale))),
  );
}

export function riderImages(grid, count, { next, int }) {
  const body = {
    posture: next(),
    asymmetry: 0.4 * next() - 0.2,
    sitBoneDistanceMm: int(90, 140),
    load: 0.8 + 0.6 * next(),
  };
  const rider = createRider({ grid, ...body, cadenceRpm: int(60, 110), seed: int(1, 1e6) });
  const start = 10 * next();
  return Array.from({ length: count }, (_, i) => rider.image(start + i / 20));
}

/** A few broad hills that breathe, under which every sensor is loaded and has a gain of its own. */
export function bedImages({ cols, rows }, count, { next }) {
  const hills = Array.from({ length: 6 }, () => ({
    x: next(),
    y: next(),
    width: 0.1 + 0.2 * next(),
    height: 100 + 400 * next(),
  }));
  const rest = Array.from({ length: cols * rows }, (_, i) => {
    const away = ({ x, y, width }) =>
      (((i % cols) / cols - x) ** 2 + (i / cols / rows - y) ** 2) / width ** 2;
    return (
      hills.reduce((total, hill) => total + hill.height * Math.exp(-away(hill)), 10) * (0.93 + 0.14 * next())
    );
  });
  return Array.from({ length: count }, (_, i) =>
    rest.map((value) => value * (1 + 0.03 * Math.sin(i / 8)) + 4 * next()),
  );
}
