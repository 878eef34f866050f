import { unzipSync } from "fflate";
import type { Collector } from "../collector.ts";
import { quote, RecordingError } from "../recording-error.ts";
import { type Chunks, MAX_WHOLE_BYTES, MIB } from "./chunks.ts";
import { type Lookups, sheetLines } from "./sheet.ts";
import { damagedWorkbook, visit } from "./xml.ts";

const BOOK = "xl/workbook.xml";
/** The built-in number formats that show a date or a time (ECMA-376, part 1, 18.8.30). */
const DATE_FORMATS = ["14", "15", "16", "17", "18", "19", "20", "21", "22", "45", "46", "47"];
const OTHER_ARCHIVES: readonly (readonly [part: RegExp, reason: string])[] = [
  [/^xl\/workbook\.bin$/, "a binary Excel workbook (.xlsb); save the sheet as CSV or .xlsx"],
  [/^content\.xml$/, "an OpenDocument file; save the sheet as CSV or .xlsx"],
  [/^(word|ppt)\//, "a Word or PowerPoint document; export the pressures as CSV or ASCII"],
  [/\.npy$/, "a NumPy .npz archive; unpack it as a ZIP archive, and open the .npy file with the images"],
];

type Spend = (bytes: number) => void;

/** The first sheet of an .xlsx workbook that holds anything, as CSV with a line for each row. */
export async function* workbookText(chunks: Chunks, found: Collector): AsyncIterable<Uint8Array> {
  const archive = new Archive(await whole(chunks));
  const sheets = sheetsOf(archive);
  const lookups = { strings: sharedStrings(archive), dateStyles: dateStyles(archive) };
  const encoder = new TextEncoder();
  // A short reference can stand for a long text, so the result has a bound of its own.
  const spend = budget();
  for (const { name, path } of sheets) {
    const xml = archive.part(path);
    if (!xml) throw damagedWorkbook();
    let isEmpty = true;
    for (const lines of sheetLines(xml, lookups, spend)) {
      isEmpty &&= lines === "";
      yield encoder.encode(lines);
    }
    if (isEmpty) continue;
    if (sheets.length > 1) {
      found.notices.set(
        "sheets",
        `The workbook has ${sheets.length} sheets, and only ${quote(name)} was read. To read another, save it as CSV.`,
      );
    }
    return;
  }
}

function budget(): Spend {
  let left = MAX_WHOLE_BYTES;
  return (bytes) => {
    left -= bytes;
    if (left >= 0) return;
    throw new RecordingError(
      `the workbook unpacks to more than ${MAX_WHOLE_BYTES / MIB} MiB; save the sheet as CSV`,
    );
  };
}

/** A ZIP archive has its directory at the end, so it cannot be read as a stream. */
async function whole(chunks: Chunks): Promise<Uint8Array> {
  const spend = budget();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of chunks) {
    spend(chunk.length);
    parts.push(new Uint8Array(chunk));
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

class Archive {
  readonly #zip: Uint8Array;
  readonly #spend = budget();

  constructor(zip: Uint8Array) {
    this.#zip = zip;
  }

  names(): string[] {
    const names: string[] = [];
    this.#unzip(({ name }) => {
      names.push(name);
      return false;
    });
    return names;
  }

  /** The library unpacks no more than the size that the directory states, so that size is what is checked. */
  part(path: string): Uint8Array | undefined {
    return this.#unzip(({ name, originalSize }) => {
      if (name === path) this.#spend(originalSize);
      return name === path;
    })[path];
  }

  #unzip(filter: (file: { name: string; originalSize: number }) => boolean): Record<string, Uint8Array> {
    try {
      return unzipSync(this.#zip, { filter });
    } catch (error) {
      throw error instanceof RecordingError ? error : damagedWorkbook();
    }
  }
}

/** The visible worksheets, in the order of their tabs. */
function sheetsOf(archive: Archive): { name: string; path: string }[] {
  const book = archive.part(BOOK);
  if (!book) {
    const names = archive.names();
    const known = OTHER_ARCHIVES.find(([part]) => names.some((name) => part.test(name)));
    throw new RecordingError(`it is ${known?.[1] ?? "a ZIP archive; unpack it first"}`);
  }
  const paths = new Map<string | undefined, string>();
  visit(archive.part("xl/_rels/workbook.xml.rels"), {
    open(name, attribute) {
      if (name !== "Relationship" || !attribute("Type")?.endsWith("/worksheet")) return;
      const target = attribute("Target") ?? "";
      paths.set(attribute("Id"), target.startsWith("/") ? target.slice(1) : `xl/${target}`);
    },
  });
  const sheets: { name: string; path: string }[] = [];
  visit(book, {
    open(name, attribute) {
      const isShown = name === "sheet" && (attribute("state") ?? "visible") === "visible";
      const path = isShown && paths.get(attribute("id"));
      if (path) sheets.push({ name: attribute("name") ?? "", path });
    },
  });
  return sheets;
}

function sharedStrings(archive: Archive): Lookups["strings"] {
  const strings: string[] = [];
  let isPhonetic = false;
  visit(archive.part("xl/sharedStrings.xml"), {
    open(name) {
      if (name === "si") strings.push("");
      if (name === "rPh") isPhonetic = true;
    },
    close(name, text) {
      if (name === "rPh") isPhonetic = false;
      if (name === "t" && !isPhonetic) strings[strings.length - 1] += text;
    },
  });
  return strings;
}

function dateStyles(archive: Archive): Lookups["dateStyles"] {
  const formats = new Set<string | undefined>(DATE_FORMATS);
  const styles: boolean[] = [];
  let inCellStyles = false;
  visit(archive.part("xl/styles.xml"), {
    open(name, attribute) {
      if (name === "numFmt" && showsDate(attribute("formatCode") ?? "")) formats.add(attribute("numFmtId"));
      if (name === "cellXfs") inCellStyles = true;
      if (name === "xf" && inCellStyles) styles.push(formats.has(attribute("numFmtId")));
    },
    close(name) {
      if (name === "cellXfs") inCellStyles = false;
    },
  });
  return styles;
}

/** Quoted text, escaped characters and bracketed colours may hold any letter. */
function showsDate(format: string): boolean {
  return /[ydhs]/i.test(format.replace(/"[^"]*"|[\\_*].|\[[^[\]]*\]/g, ""));
}
