import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { UserError } from "../cli/user-error.ts";

/** Reads a small text file that starts with an ASCII character, as editors and shells save it. */
export async function readTextFile(path: string, maxMiB: number): Promise<string> {
  const maxBytes = maxMiB * 1024 * 1024;
  const bytes = await buffer(createReadStream(path, { end: maxBytes }));
  if (bytes.length > maxBytes) throw new UserError(`it is larger than ${maxMiB} MiB`);
  // The first two bytes reveal UTF-16, even without a byte order mark.
  const [first, second] = bytes;
  const encoding =
    first === 0xfe || first === 0 ? "utf-16be" : first === 0xff || second === 0 ? "utf-16le" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new UserError("it is not Unicode text; save it as UTF-8");
  }
}
