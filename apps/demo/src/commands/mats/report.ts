import type { Learned } from "@sattel/capture";
import { type Grid, printable } from "@sattel/protocol";
import { withFlags } from "../../cli/flags.ts";

const SHADES = " ·░▒▓█";
const WIDEST_WITH_SQUARE_CELLS = 38;

export function printLearned(
  { standing, evidence, guesses, images, dropped, profile, meanImage }: Learned,
  simulated: boolean,
): void {
  const verdict =
    standing === "proven"
      ? "Proven: this profile reproduces the expected lines."
      : "Likely, not proven: this profile fits the capture best.";
  console.log(`${verdict}${simulated ? " The mat was simulated." : ""}`);
  printList("Evidence", [
    ...evidence,
    `It decodes ${images} images, and drops ${dropped} that are not whole.`,
  ]);
  printList("Still a guess", guesses);
  const { cols, rows } = profile.grid;
  console.log(
    `\nThe mean image, ${cols} x ${rows}. A seat has its nose at the top, and two sit bones below.`,
  );
  console.log(drawImage(meanImage, profile.grid));
}

function printList(title: string, items: readonly string[]): void {
  if (items.length > 0)
    console.log(`\n${title}\n${items.map((item) => `  - ${printable(withFlags(item))}`).join("\n")}`);
}

function drawImage(values: Float64Array, { cols, rows }: Grid): string {
  const lowest = values.reduce((a, b) => Math.min(a, b));
  const range = values.reduce((a, b) => Math.max(a, b)) - lowest || 1;
  const width = cols <= WIDEST_WITH_SQUARE_CELLS ? 2 : 1;
  const cell = (value: number): string =>
    SHADES.charAt(Math.ceil(((value - lowest) / range) * (SHADES.length - 1))).repeat(width);
  const edge = "─".repeat(cols * width);
  const body = Array.from(
    { length: rows },
    (_, row) => `│${Array.from(values.subarray(row * cols, (row + 1) * cols), cell).join("")}│`,
  );
  return [`┌${edge}┐`, ...body, `└${edge}┘`].join("\n");
}
