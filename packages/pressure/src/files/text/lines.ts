import { LineSplitter } from "@sattel/protocol";
import type { Parser } from "../collector.ts";
import { RecordingError } from "../recording-error.ts";
import { afterLineEnd, LF, lineEndUnifier } from "./encoding.ts";

/** Enough for an image of the largest grid, with every value at full double precision. */
const MAX_LINE_BYTES = 2 * 1024 * 1024;
const UNREADABLE = "\ufffd";
const DOS_END_OF_FILE = "\x1a";

export interface Line {
  readonly number: number;
  /** Valid only during the call. */
  readonly bytes: Uint8Array;
  /** False for a last line without a line end, which may have been cut short. */
  readonly ended: boolean;
  /** The decoded line, trimmed. */
  text(): string;
}

export interface LineReader {
  read(line: Line): void;
  /**
   * A shortcut for formats with many short lines. Reads the line that starts at `at` straight from the bytes, and
   * returns where the next one starts. Returns `at` to have the line passed to `read` instead. Empty lines are skipped.
   */
  readonly scan?: ((bytes: Uint8Array, at: number) => number) | undefined;
  end(lastLine: number): ReturnType<Parser["end"]>;
}

export function lineParser(reader: LineReader): Parser {
  const decode = lineDecoder();
  const unifyLineEnds = lineEndUnifier();
  let number = 0;
  let ended = true;
  const splitter = new LineSplitter({
    maxBytes: MAX_LINE_BYTES,
    onLine: (bytes) => reader.read({ number: ++number, bytes, ended, text: () => decode(bytes) }),
    onOverlong() {
      throw new RecordingError("it is longer than 2 MiB; put each image on a line of its own", number + 1);
    },
  });
  let isAtLineStart = true;
  return {
    push(bytes) {
      if (!reader.scan) return splitter.push(unifyLineEnds(bytes));
      const wholeLines = bytes.subarray(0, bytes.lastIndexOf(LF) + 1);
      for (let at = 0, next = 0; at < bytes.length; at = next) {
        next = isAtLineStart ? afterLineEnd(bytes, at) : at;
        if (next < 0) next = reader.scan(wholeLines, at);
        if (next > at) {
          number++;
        } else {
          next = bytes.indexOf(LF, at) + 1 || bytes.length;
          splitter.push(unifyLineEnds(bytes.subarray(at, next)));
          isAtLineStart = bytes[next - 1] === LF;
        }
      }
    },
    end() {
      ended = false;
      splitter.end();
      return reader.end(number);
    },
  };
}

/**
 * Decodes UTF-8, and falls back to Windows-1252. A file does not name its code page, so the fallback keeps
 * only ASCII and the symbols that occur in numbers and units.
 */
function lineDecoder(): (bytes: Uint8Array) => string {
  const utf8 = new TextDecoder();
  const western = new TextDecoder("windows-1252");
  return (bytes) => {
    let text = utf8.decode(bytes);
    if (text.includes(UNREADABLE))
      text = western.decode(bytes).replace(/[^\p{ASCII}\u00a0²³µ°·’]/gu, UNREADABLE);
    return text.replace(DOS_END_OF_FILE, "").trim();
  };
}
