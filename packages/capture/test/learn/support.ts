import { createDecoder } from "@sattel/protocol";

export const SERVICE = "6e400001-b5a3-f393-e0a9-e50e24dcca9e";
export const STREAM = "6e400003-b5a3-f393-e0a9-e50e24dcca9e";
const BATTERY = "00002a19-0000-1000-8000-00805f9b34fb";

export function decode(profile, packets) {
  const images = [];
  const decoder = createDecoder(profile, (values) => images.push([...values]));
  for (const packet of packets) decoder.push(packet);
  return images;
}

/** The packets, one a millisecond, beside a battery characteristic. */
export function captureOf(values, rest = {}) {
  const packets = values.flatMap((value, t) => [
    { t, service: SERVICE, characteristic: STREAM, value },
    ...(t % 20 === 0 ? [{ t, characteristic: BATTERY, value: Uint8Array.of(87) }] : []),
  ]);
  return { device: { name: "SmartCover-TEST" }, packets, writes: [], notices: [], ...rest };
}

export function randomOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (min, max) => min + Math.floor(next() * (max - min + 1));
  return {
    next,
    int,
    chance: (p) => next() < p,
    pick: (...items) => items[int(0, items.length - 1)],
    bytes: (count) => Uint8Array.from({ length: count }, () => int(0, 255)),
    shuffled: (items) =>
      items
        .map((item) => [next(), item])
        .sort((a, b) => a[0] - b[0])
        .map(([, item]) => item),
  };
}
