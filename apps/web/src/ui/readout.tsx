import type { JSX } from "preact";
import { formatNumber } from "../format.ts";

export interface Reading {
  readonly label: string;
  readonly value: number | null | undefined;
  readonly unit: string;
  readonly decimals?: number;
}

export function Readouts({ readings }: { readings: readonly Reading[] }): JSX.Element {
  return (
    <dl class="readouts">
      {readings.map(({ label, value, unit, decimals }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            {formatNumber(value, decimals)} <small>{unit}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}
