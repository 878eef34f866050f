import type { RenogyKind } from "./profile.ts";

/** What the start of an advertised name tells. */
export interface Family {
  readonly prefix: string;
  /** A dongle has none, since anything can be behind it. */
  readonly kind?: RenogyKind | undefined;
  /** A battery's amperes per count. By default 0.01. */
  readonly currentScale?: number | undefined;
  /** What register 5101 holds though no cell is at fault. */
  readonly healthyAlarmWord?: number | undefined;
  /** An inverter's further registers. */
  readonly setPoints?: readonly number[] | undefined;
}

const FAMILIES: readonly Family[] = [
  { prefix: "BT-TH" },
  { prefix: "RNGRIU", kind: "inverter" },
  { prefix: "BTRIC", kind: "inverter", setPoints: [4422, 4430, 4452, 4456] },
  { prefix: "RNGRBP", kind: "battery", currentScale: 0.1 },
  { prefix: "RNGC", kind: "battery", currentScale: 0.1 },
  { prefix: "RNGPRO", kind: "battery", healthyAlarmWord: 0x00aa },
];

export function familyOf(name: string | undefined): Family | undefined {
  return FAMILIES.find(({ prefix }) => name?.trim().startsWith(prefix));
}
