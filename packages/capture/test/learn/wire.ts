// Speaks a constructed format without the project's encoder. Fields marked `live` change as a real mat's do.
import { checksum } from "@sattel/protocol";

const CHECKSUM_SIZES = { sum8: 1, xor8: 1, crc32: 4 };
const join = (parts) => Buffer.concat(parts.flat());
const chunks = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));

function integer(value, { size, order }) {
  const bytes = Buffer.from(Array.from({ length: size }, (_, i) => value >> (8 * i)));
  return order === "be" ? bytes.reverse() : bytes;
}

function packed(samples, type) {
  if (!type.includes("12"))
    return join(samples.map((v) => integer(v, { size: type.includes("16") ? 2 : 1, order: type.slice(-2) })));
  const pair = ([a, b = 0]) =>
    integer(type === "u12le" ? a + b * 4096 : a * 4096 + b, { size: 3, order: type.slice(-2) });
  return join(chunks(samples, 2).map(pair)).subarray(0, Math.ceil(1.5 * samples.length));
}

/** The packets of one session, in which counters, clock and battery start at random. `frames` are samples as sent. */
export function transmit(mat, frames, random) {
  const counter = random.pick(0, random.int(0, 70_000));
  const [clock, battery] = [random.int(0, 1e8), random.int(5, 100)];
  const liveValue = (field, at) =>
    ({
      counter: counter + at.count,
      "image counter": counter + at.image,
      clock: clock + 50 * at.image + random.int(0, 2),
      battery,
      noise: random.int(0, 2 ** 24),
      motion: 300 + random.int(-20, 20),
      index: (field.first ?? 0) + at.index,
      tag: field.tags?.[at.index],
      offset: at.offset,
      length: at.length,
    })[field.live];
  const fields = (list = [], at = {}) =>
    list.map((field) => (field.hex ? Buffer.from(field.hex, "hex") : integer(liveValue(field, at), field)));

  /** A header, a body and a trailer, with the checksum if there is one. */
  function section({ header, trailer, sum }, body, at) {
    const [before, after] = [header, trailer].map((list) =>
      join(fields(list, { ...at, length: body.length })),
    );
    if (!sum) return join([before, body, after]);
    const covered = { all: [before, body, after], samples: [body, after], header: [body] }[sum.place];
    const bytes = integer(checksum(sum.kind, join(covered)), {
      size: CHECKSUM_SIZES[sum.kind] ?? 2,
      order: sum.order,
    });
    return join(sum.place === "header" ? [before, bytes, body, after] : [before, body, after, bytes]);
  }

  function text(samples, image) {
    const {
      separator,
      lineEnd,
      prefix = "",
      start = "",
      end,
      width = 0,
      perLine = samples.length,
    } = mat.text;
    const lines = chunks(samples, perLine).map((values, row) => {
      const [leading, trailing] = [mat.header, mat.trailer].map((list) =>
        list.map((field) => liveValue(field, { image, count: image })),
      );
      const columns = [
        ...leading,
        ...values.map((value) => `${value}`[mat.text.pad ?? "padStart"](width)),
        ...trailing,
      ];
      return (
        prefix.replace("#", row) + columns.join(separator) + (mat.text.trailingSeparator ? separator : "")
      );
    });
    return Buffer.from(start.replace("#", counter + image) + lines.join(lineEnd) + (end ?? lineEnd));
  }

  const images = frames.map((sent, image) => {
    const samples = Array.from(sent);
    const at = { image, count: image };
    if (mat.text) return [text(samples, image)];
    if (!mat.record) return [section(mat, packed(samples, mat.type), at)];
    const parts = chunks(samples, mat.record.samples);
    const records = parts.map((part, index) =>
      section(mat.record, packed(part, mat.type), { image, index, count: image * parts.length + index }),
    );
    return mat.layout === "tagged" ? records : [section(mat, join(records), at)];
  });

  const envelope = [...(mat.prefix ?? []), ...(mat.suffix ?? [])].reduce(
    (total, field) => total + (field.size ?? field.hex.length / 2),
    0,
  );
  const room = mat.room ?? mat.packetSize - envelope;
  const frameSize = images[0][0].length;
  const cut = (bytes) =>
    Array.from({ length: Math.ceil(bytes.length / room) }, (_, i) =>
      bytes.subarray(i * room, (i + 1) * room),
    );
  const payloads = {
    stream: () =>
      cut(join(images)).map((bytes, i) => ({
        bytes,
        image: Math.floor((i * room) / frameSize),
        at: (i * room) % frameSize,
      })),
    tagged: () => images.flatMap((records, image) => records.map((bytes) => ({ bytes, image }))),
    readings: () =>
      chunks(images, mat.readings)
        .filter(({ length }) => length === mat.readings)
        .map((some, i) => ({ bytes: join(some), image: i * mat.readings })),
    packets: () =>
      images.flatMap(([frame], image) =>
        cut(frame).map((bytes, index) => ({ bytes, image, index, at: index * room })),
      ),
  }[mat.layout]();
  return payloads.map(({ bytes, at, ...place }, count) => {
    const where = { ...place, count, offset: at / (mat.unit ?? 1) };
    return join([fields(mat.prefix, where), bytes, fields(mat.suffix, where)]);
  });
}
