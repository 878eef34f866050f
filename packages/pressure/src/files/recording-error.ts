import { printable, recogniseAcrossCopies } from "@sattel/protocol";

/** Why a file cannot be read. The message is one line that is safe to print. */
export class RecordingError extends Error {
  static {
    recogniseAcrossCopies(RecordingError, "RecordingError", ["line"]);
  }

  override readonly name = "RecordingError";
  /** The number of the line with the error, counted from 1, if a single line is the cause. */
  readonly line: number | undefined;

  constructor(reason: string, line?: number) {
    super(printable(line === undefined ? reason : `line ${line}: ${reason}`));
    this.line = line;
  }
}

/** Enough to recognise the text, while the message still fits on a line. */
const MAX_QUOTED_CHARACTERS = 40;

/** The start of a file's text, quoted for a message. */
export function quote(text: string): string {
  return printable(
    JSON.stringify(text.length > MAX_QUOTED_CHARACTERS ? `${text.slice(0, MAX_QUOTED_CHARACTERS)}…` : text),
  );
}

export function valueCount({ length }: ArrayLike<unknown>): string {
  return length === 1 ? "1 value" : `${length} values`;
}
