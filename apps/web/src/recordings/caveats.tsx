import "./recordings.css";
import type { Result } from "@sattel/app-api";
import type { JSX } from "preact";
import { formatNumber } from "../format.ts";

const GAPS_LISTED = 2;

function describeGaps({ gaps }: Result): string {
  const spans = gaps
    .slice(0, GAPS_LISTED)
    .map((gap) => `${formatNumber(gap.from_s, 1)} to ${formatNumber(gap.to_s, 1)} s`);
  const more = gaps.length > GAPS_LISTED ? ` and ${gaps.length - GAPS_LISTED} more` : "";
  return `${gaps.length === 1 ? "Gap" : "Gaps"}: no images from ${spans.join(", ")}${more}.`;
}

/** What a reader must know before trusting a recording's figures. */
export function Caveats({ result }: { result: Result }): JSX.Element {
  return (
    <>
      {result.recovered && <p class="caveat">Recovered after the server stopped.</p>}
      {result.gaps.length > 0 && <p class="caveat">{describeGaps(result)}</p>}
      {result.warnings?.map(({ message }) => (
        <p class="caveat" key={message}>
          {message}
        </p>
      ))}
    </>
  );
}

/** Marks a figure that a fault of the mat spoils. */
export function Doubt({ figure, result }: { figure: string; result: Result }): JSX.Element | null {
  const fault = result.warnings?.find(({ spoils }) => spoils.includes(figure));
  return fault ? <small title={fault.message}> (in doubt)</small> : null;
}
