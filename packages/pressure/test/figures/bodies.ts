import { dice, drawBlobs } from "./riders.ts";

export const SEAT_MAT = { cols: 40, rows: 40, pitchMm: 12 };

/** Each cell's gain is off by `share`, as on a real mat. */
function textured(blobs, { normal }, share, mat = SEAT_MAT) {
  return drawBlobs(blobs, mat).map((value) => Math.max(0, value * (1 + share * normal())));
}

/** Somebody on a chair: bones, buttocks and thighs. */
export function sitter(seed) {
  const draws = dice(seed);
  const { between } = draws;
  const distanceMm = between(95, 145);
  const [tissue, thighs, width] = [between(30, 70), between(15, 50), between(14, 24)];
  const blobs = [-1, 1].flatMap((side) => [
    { x: (side * distanceMm) / 2, y: 110, width, length: 1.2 * width, height: between(90, 180) },
    { x: side * 75, y: 105, width: 55, length: 60, height: tissue },
    { x: side * 95, y: -70, width: 38, length: 100, height: thighs },
  ]);
  return { values: textured(blobs, draws, 0.12), distanceMm };
}

export function feet(seed) {
  const draws = dice(seed);
  const { between } = draws;
  const [apart, splay, forefoot, arch] = [
    between(100, 220),
    between(0, 35),
    between(0.3, 1.1),
    between(0, 0.3),
  ];
  const blobs = [-1, 1].flatMap((side) => [
    { x: (side * apart) / 2, y: 90, width: 17, length: 22, height: 100 },
    { x: side * (apart / 2 + 15 + splay / 2), y: 15, width: 12, length: 40, height: 100 * arch },
    { x: side * (apart / 2 + splay), y: -60, width: 25, length: 18, height: 100 * forefoot },
    { x: side * (apart / 2 + splay - 25), y: -115, width: 9, height: 60 * forefoot },
  ]);
  return textured(blobs, draws, 0.05);
}

export function hand(seed) {
  const draws = dice(seed);
  const { between } = draws;
  const fingers = [-1.2, -0.4, -0.05, 0.3, 0.7].map((angle, finger) => {
    const reach = finger === 0 ? 100 : between(115, 140);
    return {
      x: reach * Math.sin(angle),
      y: 20 - reach * Math.cos(angle),
      width: 9,
      height: between(60, 160),
    };
  });
  const palm = [-28, 28].map((x) => ({ x, y: 50, width: 14, length: 20, height: between(60, 120) }));
  const knuckles = { x: 5, y: -10, width: 30, length: 10, height: between(10, 60) };
  return textured([...fingers, ...palm, knuckles], draws, 0.05);
}

export const BED_MAT = { cols: 27, rows: 64, pitchMm: 30 };

/** Somebody on their back: head, shoulder blades, back, buttocks, thighs, calves and heels. */
export function sleeper(seed) {
  const draws = dice(seed);
  const { between } = draws;
  const both = (x, y, width, length, height) =>
    [-x, x].map((at) => ({ x: at, y, width, length, height: height * between(0.8, 1.2) }));
  const blobs = [
    { x: 0, y: -780, width: 40, height: between(30, 120) },
    { x: 0, y: -350, width: 100, length: 170, height: between(15, 40) },
    ...both(between(70, 120), -510, 45, 60, between(30, 90)),
    ...both(between(60, 100), -20, 45, 65, between(60, 120)),
    ...both(100, 200, 40, 110, between(10, 30)),
    ...both(between(80, 160), 540, 30, 80, between(15, 50)),
    ...both(between(80, 180), 800, 22, 25, between(40, 160)),
  ];
  return textured(blobs, draws, 0.12, BED_MAT);
}

/** The image turned clockwise by a quarter. */
export function quarterTurned(values, { cols, rows }) {
  return values.map((_, cell) => values[(rows - 1 - (cell % rows)) * cols + Math.floor(cell / rows)]);
}
