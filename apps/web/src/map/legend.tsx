import { differenceColor, heatColor } from "@sattel/pressure/picture";
import type { JSX } from "preact";
import { formatNumber, formatSigned, sharedDecimals } from "../format.ts";
import type { Scale } from "./paint.ts";

const STOPS = Array.from({ length: 33 }, (_, i) => i / 32);

export function Legend({ scale, unit }: { scale: Scale; unit: string }): JSX.Element {
  const { max, contrast, diverging } = scale;
  const colours = STOPS.map((at) => (diverging ? differenceColor(2 * at - 1) : heatColor(at, contrast)));
  const decimals = sharedDecimals(max);
  return (
    <div class="legend">
      <div style={{ backgroundImage: `linear-gradient(to right, ${colours.join()})` }} />
      <span>{diverging ? formatSigned(-max, decimals) : 0}</span>
      <span>{unit}</span>
      <span>{(diverging ? formatSigned : formatNumber)(max, decimals)}</span>
    </div>
  );
}
