import { type Grid, type ImageValues, parseAgentLine } from "@sattel/protocol";
import { CaptureError } from "../capture-error.ts";
import { tally } from "./statistics.ts";

export interface ExpectedLines {
  readonly images: readonly ImageValues[];
  /** The grid, if the agent's output states it. */
  readonly grid: Grid | undefined;
}

/** Reads an agent's output. It may be copied from a terminal, so its first and last image may be cut. */
export function parseExpectedLines(text: string): ExpectedLines {
  const lines = text.split(/\r\n?|\n/).map(parseAgentLine);
  const images = lines.flatMap((line, index) =>
    line?.kind === "image" ? [{ values: line.values, number: index + 1 }] : [],
  );
  if (images.length === 0) throw new CaptureError("it holds no line of numbers with commas between them");

  const length = usualLength(images.map(({ values }) => values.length));
  const odd = images.slice(1, -1).find(({ values }) => values.length !== length);
  if (odd)
    throw new CaptureError(
      `line ${odd.number} has ${odd.values.length} values, and the others have ${length}`,
    );

  const [grid] = lines.flatMap((line) => {
    if (line?.kind !== "message" || line.message.btevent !== "debug") return [];
    const { n_cols: cols, n_rows: rows } = line.message;
    return cols && rows && cols * rows === length ? [{ cols, rows }] : [];
  });
  return { images: images.map(({ values }) => values).filter((values) => values.length === length), grid };
}

/** The commonest length. On a tie it is the longer one, because cutting a line can only shorten it. */
function usualLength(lengths: readonly number[]): number {
  return tally(lengths).sort(([a, countA], [b, countB]) => countB - countA || b - a)[0]?.[0] ?? 0;
}
