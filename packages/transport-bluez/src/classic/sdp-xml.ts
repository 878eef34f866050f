/** One of SDP's data elements, as sdptool prints it: `sequence`, `uuid`, `uint8`, `text` and so on. */
export interface Element {
  readonly type: string;
  /** An attribute's id, or the element's value. */
  readonly value: string;
  readonly children: Element[];
}

// sdptool prints a tag on each line, and a text with control characters in hex, so no text can pass for a tag.
const TAG = /^\s*<(\/?)(\w+)(?: encoding="(hex)")?(?: (?:id|value)="(.*)")? ?(\/?)>$/;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"' };
/** sdptool 5.66 leaves out the semicolon. */
const ENTITY = /&(amp|lt|gt|quot);?/g;

/** The complete records in the output of `sdptool --xml`, which has lines of prose between them. */
export function parseRecords(output: string): Element[] {
  const records: Element[] = [];
  let open: Element[] = [];
  for (const line of output.split("\n")) {
    const [, closing, type, hex, text = "", empty] = TAG.exec(line) ?? [];
    if (!type) continue;
    if (closing) {
      const closed = open.pop();
      if (closed?.type === "record" && type === "record") records.push(closed);
      continue;
    }
    if (type === "record") open = [];
    const value = hex
      ? Buffer.from(text, "hex").toString()
      : text.replace(ENTITY, (all, name) => ENTITIES[name] ?? all);
    const element = { type, value, children: [] };
    open.at(-1)?.children.push(element);
    if (!empty) open.push(element);
  }
  return records;
}
