import { printable, recogniseAcrossCopies } from "@sattel/protocol";

/** Why a file cannot be read. The message is one line that is safe to print. */
export class RecordingError extends Error {
  static {
    recogniseAcrossCopies(RecordingError, "RecordingError", ["line"]);
  }

  override readonly name = "RecordingError";
  /** Counted from 1, where one line is at fault. */
  readonly line: number | undefined;

  constructor(reason: string, line?: number) {
    super(printable(line === undefined ? reason : `line ${line}: ${reason}`));
    this.line = line;
  }
}

/** The start of a file's text, quoted for a message. */
export function quote(text: string): string {
  return printable(JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text));
}

export function valueCount({ length }: ArrayLike<unknown>): string {
  return length === 1 ? "1 value" : `${length} values`;
}
