import { depthInSaddle, ramp } from "./saddle.ts";
import type { RiderSettings } from "./settings.ts";

/** One loaded sensor under a rider who sits still. */
export interface Cell {
  readonly index: number;
  readonly pressure: number;
  /** From -1, under the left half of the pelvis, to 1. */
  readonly side: number;
  /** From 0, at the sit bones, to 1, at the pubic arch. */
  readonly front: number;
}

// Lengths are in millimetres. Pressures are of the size that mats report in millibars.
const UPRIGHT_SIT_BONE_Y = 86;
const AERO_SLIDE = 14;
const RAMUS_LENGTH = 100;
const ARCH_HALF_WIDTH = 9;
const SADDLE_WIDTH = 152;
const SADDLE_BEYOND_SIT_BONES = 42;
const EDGE_SOFTNESS = 11;
const MIN_CONTACT = 28;

export function restingCells(settings: RiderSettings): Cell[] {
  const { grid, pitchMm, posture, sitBoneDistanceMm } = settings;
  const saddleWidth = Math.max(SADDLE_WIDTH, sitBoneDistanceMm + SADDLE_BEYOND_SIT_BONES);
  const angle = (settings.pelvicRotationDeg * Math.PI) / 180;
  const cells: Cell[] = [];
  for (let index = 0; index < grid.cols * grid.rows; index++) {
    const x = ((index % grid.cols) - (grid.cols - 1) / 2) * pitchMm - (settings.faults?.offCentreMm ?? 0);
    const y = (Math.floor(index / grid.cols) - (grid.rows - 1) / 2) * pitchMm;
    const depth = depthInSaddle(x, y, saddleWidth);
    if (depth <= 0) continue;
    const forward = UPRIGHT_SIT_BONE_Y - AERO_SLIDE * posture - y;
    const ahead = forward * Math.cos(angle) - x * Math.sin(angle);
    // The saddle's narrow nose centres the pubic arch, however the pelvis is turned.
    const across = x * Math.cos(angle) + forward * Math.sin(angle) * (1 - ramp(forward, 30, 170));
    cells.push({
      index,
      pressure: pressureAt(Math.abs(across), ahead, ramp(depth, -1, EDGE_SOFTNESS), settings),
      side: 2 * ramp(across, -22, 22) - 1,
      front: ramp(ahead, 10, RAMUS_LENGTH),
    });
  }
  return cells;
}

/** `out` is measured from the pelvis's midline, and `ahead` from the line through the sit bones. */
function pressureAt(out: number, ahead: number, support: number, settings: RiderSettings): number {
  const { posture, tailbone } = settings;
  const boneOut = settings.sitBoneDistanceMm / 2;
  const softTissue =
    between(175, 30, posture) * bell(out - boneOut * 0.72, 25) * bell(ahead - 2, 31) +
    between(35, 25, posture) * bell(out, 34) * bell(ahead - 60, 50);
  const nose = 900 * posture ** 2.5 * bell(out, 12) * bell(ahead - RAMUS_LENGTH - 16, 19);
  const coccyx = 720 * tailbone * bell(out, 9) * bell(ahead + 26, 10);
  const around = support * (MIN_CONTACT + softTissue + ramus(out, ahead, boneOut, posture) + nose + coccyx);
  // Blended, not added: a slope beneath the sit bone would pull its peak off the set distance.
  const bone = bell(out - boneOut, 11.5) * bell(ahead, between(12.5, 16, posture));
  return between(around, between(800, 260, posture), bone);
}

/** The ridge of bone that runs from a sit bone forward and inward to the pubic arch. */
function ramus(out: number, ahead: number, boneOut: number, posture: number): number {
  const along = Math.min(1, Math.max(0, ahead / RAMUS_LENGTH));
  const crest = ARCH_HALF_WIDTH + (boneOut - ARCH_HALF_WIDTH) * (1 - along) ** 1.45;
  const height = between(between(150, 235, posture ** 0.3), 380 * posture ** 0.8, along);
  const ends = ramp(ahead, -4, 30) * bell(Math.max(0, ahead - RAMUS_LENGTH + 10), 20);
  return height * ends * bell(out - crest, 9.5);
}

function bell(distance: number, deviation: number): number {
  return Math.exp(-0.5 * (distance / deviation) ** 2);
}

function between(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}
