// Millimetres from the middle of the mat: x to the rider's right, y towards the back.
const NOSE_Y = -134;
const REAR_Y = 134;
const NOSE_HALF_WIDTH = 21;
const NOSE_ROUNDING = 26;
const FLARE_START_Y = -62;
const WIDEST_Y = 78;
const REAR_NOTCH_DEPTH = 10;

/** 0 up to `from`, 1 from `to`, and smooth between. */
export function ramp(value: number, from: number, to: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

/** Roughly how far a point lies inside the outline of a road saddle; not above 0 outside. */
export function depthInSaddle(x: number, y: number, widthMm: number): number {
  const rear = REAR_Y - REAR_NOTCH_DEPTH * Math.exp(-((x / 18) ** 2));
  if (y <= NOSE_Y || y >= rear) return 0;
  return Math.min(halfWidthAt(y, widthMm / 2) - Math.abs(x), y - NOSE_Y, rear - y);
}

function halfWidthAt(y: number, widest: number): number {
  if (y > WIDEST_Y) return widest * corner((y - WIDEST_Y) / (REAR_Y - WIDEST_Y), 2.8);
  const flare = ramp(y, FLARE_START_Y, WIDEST_Y) ** 1.3;
  const tip = corner(Math.max(0, 1 - (y - NOSE_Y) / NOSE_ROUNDING), 2);
  return (NOSE_HALF_WIDTH + (widest - NOSE_HALF_WIDTH) * flare) * tip;
}

/** A quarter of a superellipse, from 1 at `share` 0 to 0 at 1. */
function corner(share: number, squareness: number): number {
  return (1 - share ** squareness) ** (1 / squareness);
}
