import { createRider } from "@sattel/transport-sim";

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

/** Hills that each breathe at their own pace, under which every sensor is loaded and has a gain of its own. */
export function bedImages({ cols, rows }, count, { next }) {
  const hills = Array.from({ length: 7 }, () => {
    const [x, y, width, height] = [
      0.1 + 0.8 * next(),
      0.1 + 0.8 * next(),
      0.08 + 0.14 * next(),
      200 + 300 * next(),
    ];
    const away = (i) => (((i % cols) / cols - x) ** 2 + (Math.floor(i / cols) / rows - y) ** 2) / width ** 2;
    const shape = Array.from({ length: cols * rows }, (_, i) => height * Math.exp(-away(i)));
    return { shape, pace: 0.1 + 0.5 * next(), phase: 6 * next() };
  });
  const gains = Array.from({ length: cols * rows }, () => 0.93 + 0.14 * next());
  return Array.from({ length: count }, (_, t) => {
    const breaths = hills.map(({ pace, phase }) => 1 + 0.06 * Math.sin(pace * t + phase));
    return Uint16Array.from(gains, (gain, i) => {
      const load = hills.reduce((total, { shape }, hill) => total + shape[i] * breaths[hill], 20);
      return gain * load + 10 * next();
    });
  });
}

/** How a session's images differ from those of somebody who keeps moving on the mat. */
export const MANNERS = {
  moving: (images) => images,
  /** A sensor that repeats each of six images many times. */
  still: (images) => images.map((_, i) => images[Math.floor((6 * i) / images.length)]),
  /** Nobody is on the mat for three quarters of the time. */
  "mostly empty": (images) =>
    images.map((image, i) => (Math.abs(i / images.length - 0.5) <= 0.125 ? image : image.map(() => 0))),
  /** A finger on nine cells, and nothing else. */
  "one spot": (images, { cols, rows }, { int }) => {
    const [col, row] = [int(1, cols - 2), int(1, rows - 2)];
    const isNear = (i) => Math.abs((i % cols) - col) <= 1 && Math.abs(Math.floor(i / cols) - row) <= 1;
    return images.map((image) => image.map((_, i) => (isNear(i) ? int(200, 400) : 0)));
  },
};
