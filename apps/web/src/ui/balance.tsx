import type { JSX } from "preact";
import { formatNumber } from "../format.ts";

interface Props {
  readonly first: string;
  readonly second: string;
  /** The first side's share, in per cent. */
  readonly share: number | null | undefined;
}

export function Balance({ first, second, share }: Props): JSX.Element {
  const rounded = typeof share === "number" ? Math.round(share) : null;
  return (
    <div class="balance">
      <p>
        {first} <b>{formatNumber(rounded, 0)} %</b>
      </p>
      <p>
        <b>{formatNumber(rounded === null ? null : 100 - rounded, 0)} %</b> {second}
      </p>
      <div class="balance-track">
        <div style={{ transform: `scaleX(${(share ?? 0) / 100})` }} />
      </div>
    </div>
  );
}
