import type { Collector, Parser } from "./collector.ts";
import { FORMAT_NAME } from "./facts.ts";
import { CsvReader } from "./formats/csv.ts";
import { EmedReader } from "./formats/emed.ts";
import { FOOTSCAN_LABEL, FootscanReader } from "./formats/footscan.ts";
import { allowingCut } from "./formats/frames.ts";
import { JsonParser } from "./formats/json.ts";
import { NpyParser } from "./formats/npy.ts";
import { NPY_MARK } from "./formats/npy-header.ts";
import { PlianceReader } from "./formats/pliance.ts";
import { TACTILUS_LABEL, TactilusReader } from "./formats/tactilus.ts";
import { TekscanReader } from "./formats/tekscan.ts";
import { XsensorReader } from "./formats/xsensor.ts";
import { RecordingError } from "./recording-error.ts";
import { TableReader } from "./table/reader.ts";
import { lineParser } from "./text/lines.ts";

/** The format is detected from this many bytes at the start of the content. */
export const HEAD_BYTES = 16_384;
/** Text may hold a stray control character, but not this many. In random bytes, one in ten is one. */
const MAX_CONTROL_SHARE = 0.05;

export function parserFor(bytes: Uint8Array, found: Collector): Parser {
  if (String.fromCharCode(...bytes.subarray(0, NPY_MARK.length)) === NPY_MARK)
    return new NpyParser(bytes, found);
  const head = new TextDecoder().decode(bytes);
  const startsLine = (word: string): boolean =>
    new RegExp(`^[ \\t\\u00a0",;|]{0,20}${word}\\b`, "im").test(head);
  if (isBinary(head)) {
    throw new RecordingError(
      /Tekscan|DATA_TYPE/.test(head.replaceAll("\0", ""))
        ? "it is a Tekscan movie in its binary format (.fsx); save it as ASCII in Tekscan's software"
        : "it is not a text file, and may be a vendor's own format such as Tekscan's .fsx or XSENSOR's .xsn; export the recording as CSV or ASCII",
    );
  }
  const [firstLine = ""] = head.trimStart().split(/[\r\n]/, 1);
  if (firstLine.startsWith("{") && !/(?<!\\)(["'])btevent\1\s*:/.test(firstLine))
    return new JsonParser(found);
  if (startsLine(FORMAT_NAME)) return lineParser(new CsvReader(found));
  // Something stands before the JSON, such as a comment. The parser says where.
  if (new RegExp(`"format"\\s*:\\s*"${FORMAT_NAME}"`).test(head)) return new JsonParser(found);
  if (startsLine("(ASCII_DATA|DATA_TYPE)")) return lineParser(allowingCut(new TekscanReader(found), found));
  if (startsLine("SENSEL(S| Width| Height)")) return lineParser(allowingCut(new XsensorReader(found), found));
  if (startsLine("(Pict-No|Sensor area.*Time/picture)"))
    return lineParser(allowingCut(new EmedReader(found), found));
  if (startsLine("total\\stimes?\\s?\\[secs")) return lineParser(new PlianceReader(found));
  if (TACTILUS_LABEL.test(head)) return lineParser(allowingCut(new TactilusReader(found), found));
  if (FOOTSCAN_LABEL.test(head)) return lineParser(allowingCut(new FootscanReader(found), found));
  if (/^\s*<(\?xml|!doctype|html)/i.test(firstLine))
    throw new RecordingError(
      "it is an XML document or a web page; export or download the recording as CSV or ASCII",
    );
  if (firstLine.startsWith("version https://git-lfs"))
    throw new RecordingError(
      "it is a Git LFS pointer to the recording; fetch the file itself with git lfs pull",
    );
  return lineParser(new TableReader(found));
}

/** A log may end in zeros after a power cut, so those do not count if the file starts like one. */
function isBinary(head: string): boolean {
  if (head.includes("\0\0\0\0") && !/^[\d{[]/.test(head)) return true;
  const controls = head.match(/[^\P{Cc}\s\0]/gu)?.length ?? 0;
  return controls > 1 && controls > head.length * MAX_CONTROL_SHARE;
}
