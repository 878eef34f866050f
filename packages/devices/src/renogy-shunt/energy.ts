import { DeviceError } from "../errors.ts";

/** In kWh, and never rounded: a second's energy is far less than the 0.001 that displays show. */
export type EnergyTotals = {
  energy_charged_total: number;
  energy_discharged_total: number;
};

const HOUR_MS = 3_600_000;
const MAX_GAP_HOURS = 10;

export function checkTotals(totals: EnergyTotals): void {
  for (const key of ["energy_charged_total", "energy_discharged_total"] as const) {
    const total = totals[key];
    if (Number.isFinite(total) && total >= 0) continue;
    throw new DeviceError("invalid", `${key} must be a number of kWh from 0 up, not ${String(total)}`);
  }
  if (Object.isFrozen(totals)) {
    throw new DeviceError("invalid", "The totals are counted up in place, so they cannot be frozen");
  }
}

/** Adds each sample's energy to `totals` in place, and returns a copy. The first sample only sets the start time. */
export function createEnergyCounter(totals: EnergyTotals): (watts: number, t: number) => EnergyTotals {
  let previous: number | undefined;
  return (watts, t) => {
    const hours = (t - (previous ?? t)) / HOUR_MS;
    previous = t;
    if (hours > 0 && hours < MAX_GAP_HOURS) {
      const key = watts >= 0 ? "energy_charged_total" : "energy_discharged_total";
      totals[key] += (Math.abs(watts) * hours) / 1000;
    }
    const { energy_charged_total, energy_discharged_total } = totals;
    return { energy_charged_total, energy_discharged_total };
  };
}
