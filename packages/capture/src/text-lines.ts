export interface NumberedLine {
  readonly line: string;
  /** Counted from 1. */
  readonly number: number;
  /** False for a last line without a line end, which may have been cut short. */
  readonly isEnded: boolean;
}

/** Splits text at LF, CRLF or CR. A CRLF that was converted twice, to CR CR LF, also counts as one line end. */
export function* numberedLines(text: string): Generator<NumberedLine> {
  let number = 0;
  for (const [, line = "", end] of text.matchAll(/([^\r\n]*)(\r{0,2}\n|\r|$)/g)) {
    yield { line, number: ++number, isEnded: end !== "" };
  }
}
