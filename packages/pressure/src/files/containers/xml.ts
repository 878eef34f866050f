/// <reference path="./saxen.d.ts" />
import { Parser } from "saxen";
import { RecordingError } from "../recording-error.ts";
import { MIB, PIECE_BYTES } from "./chunks.ts";

/** A workbook's elements are short and shallow. The limits bound the parser's buffer and its stack. */
const MAX_ELEMENT_BYTES = MIB;
const MAX_DEPTH = 64;

/** Gets the names of elements and attributes without their namespace prefix. */
export interface Visitor {
  open(name: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what stands between the element's last tag and its end. */
  close?(name: string, text: string): void;
}

export function damagedWorkbook(): RecordingError {
  return new RecordingError("it is a damaged workbook or ZIP archive; save the sheet as CSV");
}

/** Visits a document, and pauses after each piece so that the caller can pass on what it has found. */
export function* visitInSteps(xml: Uint8Array, visitor: Visitor): Iterable<void> {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let [text, depth, bytesSinceTag] = ["", 0, 0];
  const parser = new Parser();
  parser.on("openTag", (name, attributes, decode) => {
    if (++depth > MAX_DEPTH) throw damagedWorkbook();
    text = "";
    bytesSinceTag = 0;
    visitor.open(local(name), (wanted) => {
      const all = attributes() || {};
      const value = all[wanted] ?? Object.entries(all).find(([key]) => local(key) === wanted)?.[1];
      return value && decode(value);
    });
  });
  parser.on("text", (part, decode) => {
    text += decode(part);
  });
  parser.on("closeTag", (name) => {
    depth--;
    visitor.close?.(local(name), text);
  });
  parser.on("error", () => {
    throw damagedWorkbook();
  });
  const decoder = new TextDecoder();
  for (let at = 0; at < xml.length; at += PIECE_BYTES) {
    bytesSinceTag += PIECE_BYTES;
    if (bytesSinceTag > MAX_ELEMENT_BYTES) throw damagedWorkbook();
    parser.write(decoder.decode(xml.subarray(at, at + PIECE_BYTES), { stream: true }));
    yield;
  }
  parser.end();
  if (depth !== 0) throw damagedWorkbook();
}

export function visit(xml: Uint8Array | undefined, visitor: Visitor): void {
  if (xml) Array.from(visitInSteps(xml, visitor));
}
