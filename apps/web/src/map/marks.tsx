import type { Analysis } from "@sattel/pressure";
import type { JSX } from "preact";
import { pathThrough } from "./geometry.ts";

/** A path of no length, which its round cap turns into a dot of the same size on any grid. */
export function dotAt(col: number | null | undefined, row: number | null | undefined): string {
  return typeof col === "number" && typeof row === "number" ? `M${col} ${row}h0` : "";
}

export function Trace({ analysis: { trace } }: { analysis: Analysis }): JSX.Element {
  return <path class="trace faint" d={pathThrough(trace.cop_col, trace.cop_row)} />;
}
