import type { RecordingFigures } from "../../types.ts";
import { refusal } from "../sit-bones.ts";

// The keys of the figures, in the groups that a fault spoils together.

const ZONES = ["zones.nose", "zones.left_rear", "zones.right_rear", "nose_left", "nose_right"];
const SIDES = ZONES.slice(1);

const inZones = (zones: readonly string[], keys: readonly string[]): string[] =>
  zones.flatMap((zone) => keys.map((key) => `${zone}.${key}`));
const everywhere = (...keys: string[]): string[] => [...keys, ...inZones(ZONES, keys)];

export const PEAKS: readonly string[] = [...everywhere("peak"), "pressure_time_integral"];
export const LOAD: readonly string[] = everywhere("mean", "sum", "force_n");
export const AREA: readonly string[] = everywhere("loaded_cells", "area_cm2");
export const BALANCE: readonly string[] = ["left_pct", "right_pct", ...inZones(SIDES, ["share_pct"])];
export const FRONT_REAR: readonly string[] = ["front_pct", "rear_pct", ...inZones(ZONES, ["share_pct"])];
/** All that depends on where the load lies from left to right. */
export const ACROSS: readonly string[] = [
  ...BALANCE,
  "cop_col",
  ...inZones(SIDES, ["mean", "sum", "force_n", "loaded_cells", "area_cm2"]),
];
export const ALONG: readonly string[] = [...FRONT_REAR, "cop_row"];
export const MOVEMENT: readonly string[] = ["cop_extent_across", "cop_extent_along", "cop_angle_deg"];
export const SIT_BONES: readonly string[] = [
  "sit_bones",
  "sit_bones.distance_cells",
  "sit_bone_distance_mm",
  "sit_bone_spread_mm",
];

/** A copy of the figures in which those with these keys are null. */
export function withhold<Figures extends RecordingFigures>(
  figures: Figures,
  keys: readonly string[],
): Figures {
  const hidesBones = figures.sit_bones !== null && keys.includes("sit_bones");
  const explained = hidesBones ? { ...figures, sit_bones_reason: refusal("fault").reason } : figures;
  return keys.reduce((rest, key) => nulled(rest, key.split(".")) as Figures, explained);
}

function nulled(part: unknown, [name, ...deeper]: readonly string[]): unknown {
  if (name === undefined) return null;
  if (typeof part !== "object" || part === null || !(name in part)) return part;
  return { ...part, [name]: nulled((part as Record<string, unknown>)[name], deeper) };
}
