import type { Collector } from "../collector.ts";
import { NPY_MARK } from "../formats/npy-header.ts";
import { RecordingError } from "../recording-error.ts";
import { plainText } from "../text/encoding.ts";
import { type Chunks, resume, withHead } from "./chunks.ts";
import { gunzip } from "./gzip.ts";

/** Reaches the furthest mark, which is that of a tar archive. */
const MARK_BYTES = 512;
const GZIP_MARK = "\x1f\x8b";
const ZIP_MARK = "PK\x03\x04";

const AS_TABLE = "save the images as CSV or as a NumPy .npy file";
const NOT_VALUES = "export the pressures themselves as CSV or ASCII";
const UNPACK = "unpack it first";

/** Files that people bring in place of an export, with the marks that they hold at an offset. */
const OTHER_FILES: readonly (readonly [reason: string, offset: number, ...marks: string[]])[] = [
  [
    "an Excel workbook in the old .xls format, one with a password, or another compound file; save the sheet as CSV or .xlsx",
    0,
    "\xd0\xcf\x11\xe0",
  ],
  [`a MATLAB .mat file; ${AS_TABLE}`, 0, "MATLAB 5.0 MAT", "MATLAB 7.3 MAT"],
  [`an HDF5 file; ${AS_TABLE}`, 0, "\x89HDF"],
  [`a Parquet file; ${AS_TABLE}`, 0, "PAR1\x15"],
  [`a Python pickle; ${AS_TABLE}`, 0, "\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"],
  [`an SQLite database; ${AS_TABLE}`, 0, "SQLite format 3"],
  [`a PDF document; ${NOT_VALUES}`, 0, "%PDF-"],
  [`a PNG picture; ${NOT_VALUES}`, 0, "\x89PNG"],
  [`a JPEG picture; ${NOT_VALUES}`, 0, "\xff\xd8\xff"],
  [`a GIF picture; ${NOT_VALUES}`, 0, "GIF87a", "GIF89a"],
  [`a TIFF picture; ${NOT_VALUES}`, 0, "II*\0", "MM\0*"],
  [`a BMP picture; ${NOT_VALUES}`, 11, "\0\0\0\x28\0\0\0", "\x04\0\0\x28\0\0\0", "\0\0\0\x7c\0\0\0"],
  [`a WebP picture; ${NOT_VALUES}`, 8, "WEBPVP8"],
  [`a video or a HEIC picture; ${NOT_VALUES}`, 4, "ftyp"],
  [`an AVI video; ${NOT_VALUES}`, 8, "AVI LIST"],
  [`a tar archive; ${UNPACK}`, 257, "ustar\0", "ustar  \0"],
  [`a 7-Zip archive; ${UNPACK}`, 0, "7z\xbc\xaf"],
  [`a RAR archive; ${UNPACK}`, 0, "Rar!\x1a"],
  [`compressed with bzip2; ${UNPACK}`, 4, "1AY&SY"],
  [`compressed with xz; ${UNPACK}`, 0, "\xfd7zXZ"],
  [`compressed with Zstandard; ${UNPACK}`, 0, "\x28\xb5\x2f\xfd"],
  [`compressed with gzip twice; ${UNPACK}`, 0, GZIP_MARK],
  ["UTF-32 text; save it as UTF-8", 0, "\xff\xfe\0\0", "\0\0\xfe\xff"],
];

/** What a file holds once its containers are opened: plain text, or a NumPy array. */
export function contentOf(file: Chunks, found: Collector): AsyncIterable<Uint8Array> {
  const unpacked = byStart(file, async (start, bytes) =>
    start.startsWith(GZIP_MARK) ? gunzip(bytes) : bytes,
  );
  return byStart(unpacked, async (start, bytes) => {
    if (start.startsWith(NPY_MARK)) return bytes;
    if (start.startsWith(ZIP_MARK)) return (await import("./workbook.ts")).workbookText(bytes, found);
    for (const [reason, offset, ...marks] of OTHER_FILES) {
      if (marks.some((mark) => start.startsWith(mark, offset))) throw new RecordingError(`it is ${reason}`);
    }
    return plainText(bytes);
  });
}

/** `open` gets the first bytes as one character each, and all the bytes. */
async function* byStart(
  chunks: Chunks,
  open: (start: string, bytes: Chunks) => Promise<Chunks>,
): AsyncIterable<Uint8Array> {
  const pieces = withHead(chunks, MARK_BYTES);
  try {
    const { done, value: head } = await pieces.next();
    if (!done) yield* await open(String.fromCharCode(...head), resume(head, pieces));
  } finally {
    await pieces.return();
  }
}
