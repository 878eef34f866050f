import type { RenogyKind } from "./profile.ts";

/** What is known about a device from the start of its advertised name. */
export interface Family {
  readonly prefix: string;
  /** Undefined for a dongle, because any kind of device can be behind it. */
  readonly kind?: RenogyKind | undefined;
  /** A battery's amperes per count. By default 0.01. */
  readonly currentScale?: number | undefined;
  /** The value that register 5101 holds on a healthy battery of this family. */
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
