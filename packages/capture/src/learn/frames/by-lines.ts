import { commonest, pairs, share, tally } from "../statistics.ts";
import { type Cut, isUnbroken, type Payloads, startsPacket, wholeSizes } from "./cut.ts";

/** Stands for a column that is no whole number. */
export const NOT_A_NUMBER = -1;

type Text = NonNullable<Cut["text"]>;

/** Frames as lines of decimal numbers. */
export function cutByLines(payloads: Payloads): Cut[] {
  const content = asText(payloads.bytes);
  if (!content) return [];
  const separator = separatorOf(content);
  const last = lastCharacterOf(content, separator, payloads);
  if (!separator || !last || separator.includes(last)) return [];
  const ends: number[] = [];
  for (let at = content.indexOf(last); at >= 0; at = content.indexOf(last, at + 1)) ends.push(at + 1);
  const spans = pairs([0, ...ends])
    .map(([start, end]) => ({ start, end }))
    .filter((span) => span.end - span.start > 2 && isUnbroken(payloads, span));
  const lines = spans.map(({ start, end }) => content.slice(start, end));
  const text = punctuationOf(lines, separator);
  const all = lines.map((line) => columnsOf(line, text));
  const [size] = wholeSizes(all.map((row) => row.length).filter(Boolean));
  if (size === undefined) return [];
  const rows = all.filter((row) => row.length === size);
  const whole = spans.filter((_, i) => all[i]?.length === size);
  return [{ payloads, by: "line end", size, spans: whole, rows, text, secondChoice: false }];
}

export function isText(byte: number): boolean {
  return byte <= 0x7e && (byte >= 0x20 || byte === 9 || byte === 10 || byte === 13);
}

/** One character a byte, if the bytes are ASCII and largely digits. */
function asText(bytes: Uint8Array): string | undefined {
  let digits = 0;
  let binary = 0;
  for (const byte of bytes) {
    if (byte >= 0x30 && byte <= 0x39) digits++;
    else if (!isText(byte)) binary++;
  }
  if (digits < 0.15 * bytes.length || binary > 0.01 * bytes.length) return undefined;
  return new TextDecoder().decode(bytes.map((byte) => Math.min(byte, 0x7f)));
}

/** Spaces that pad some numbers and not others are no part of it. */
function separatorOf(content: string): string {
  const runs = content.slice(0, 20_000).match(/\D+/g) ?? [];
  const usual = commonest(runs) ?? "";
  const bare = usual.trimEnd() || usual.slice(0, 1);
  const alike = runs.filter((run) => run.startsWith(bare) && /^ *$/.test(run.slice(bare.length)));
  return share(alike, (run) => run === usual) > 0.97 ? usual : bare;
}

/** The character that closes a line. */
function lastCharacterOf(content: string, separator: string, payloads: Payloads): string | undefined {
  const others = [...content.matchAll(/[^\d ]/g)].filter(([char]) => !separator.includes(char));
  const counts = tally(others.map(([char]) => char));
  const regular = counts.filter(([, count]) => count >= (counts[0]?.[1] ?? 0) / 8).map(([char]) => char);
  const closing = others.filter(({ index }) => startsPacket(payloads, index + 1)).map(([char]) => char);
  const afterNumbers = others.filter(
    ({ index }) => /[\d ]/.test(content[index - 1] ?? "") || separator.includes(content[index - 1] ?? "x"),
  );
  if (regular.includes("\n")) return "\n";
  if (regular.includes("\r")) return "\r";
  return commonest(closing.length > others.length / 8 ? closing : afterNumbers.map(([char]) => char));
}

function punctuationOf(lines: readonly string[], separator: string): Text {
  const suffix = commonest(lines.map((line) => /\D{0,16}$/.exec(line.slice(-16))?.[0] ?? "")) ?? "";
  const trailingSeparator = suffix.startsWith(separator) && suffix.length > separator.length;
  const lineEnd = trailingSeparator ? suffix.slice(separator.length) : suffix;
  return { type: "text", separator, lineEnd, prefix: prefixOf(lines, separator), trailingSeparator };
}

/** A label such as `P:` or `MAT1=`, but not the leading digits of a counter or a clock. */
function prefixOf(lines: readonly string[], separator: string): string {
  const labels = lines.map((line) => /^\D+(\d+[:=>|] *)?/.exec(line)?.[0].replace(/ +$/, "") ?? "");
  const [label, count] = tally(labels)[0] ?? ["", 0];
  const prefix = count >= 0.6 * lines.length ? label : (/^\D*/.exec(label)?.[0] ?? "");
  return [...prefix].every((char) => separator.includes(char)) ? "" : prefix;
}

/** Empty for a line with other punctuation. */
function columnsOf(line: string, { prefix, separator, lineEnd, trailingSeparator }: Text): number[] {
  const suffix = trailingSeparator ? separator + lineEnd : lineEnd;
  if (!line.startsWith(prefix) || !line.endsWith(suffix)) return [];
  const columns = line.slice(prefix.length, -suffix.length).split(separator);
  return columns
    .filter((column) => column !== "" || separator.trim() !== "")
    .map((column) => (/^ *\d{1,10}$/.test(column) ? Number(column) : NOT_A_NUMBER));
}
