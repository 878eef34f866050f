import type { Fitting } from "@sattel/app-api";
import type { JSX } from "preact";
import { formatNumber, formatSigned } from "../format.ts";

export function FittingFacts({ fitting }: { fitting: Fitting }): JSX.Element {
  const { saddle, height_mm, tilt_deg, sit_bone_distance_mm: bones } = fitting;
  const facts = {
    Saddle: saddle,
    Height: height_mm === null ? "" : `${height_mm} mm`,
    Tilt: tilt_deg === null ? "" : `${formatSigned(tilt_deg, 1)}°`,
    "Sit bones": bones === null ? "" : `${formatNumber(bones, 0)} mm`,
  };
  return (
    <dl class="facts">
      {Object.entries(facts).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd class="clip">{value || "–"}</dd>
        </div>
      ))}
    </dl>
  );
}
