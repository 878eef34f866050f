import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { fileError, UserError } from "../cli/user-error.ts";

const MAX_BYTES = 1024 * 1024;

/** Reads a JSON file as editors save it, and checks it with `parse`. `kind` names it in errors. */
export async function readJsonFile<T>(kind: string, path: string, parse: (json: unknown) => T): Promise<T> {
  try {
    const bytes = await buffer(createReadStream(path, { end: MAX_BYTES }));
    if (bytes.length > MAX_BYTES) throw new UserError("it is larger than 1 MiB");
    return parse(parseJson(decode(bytes)));
  } catch (error) {
    throw fileError(`read the ${kind}`, path, error);
  }
}

/** JSON starts with an ASCII character, so the first two bytes give UTF-16 away even without a mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding =
    first === 0xfe || first === 0 ? "utf-16be" : first === 0xff || second === 0 ? "utf-16le" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new UserError("it is not Unicode text; save it as UTF-8");
  }
}

function parseJson(text: string): unknown {
  if (text.trim() === "") throw new UserError("it is empty");
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/(in JSON )?at position (\d+).*/, (_, __, position) => {
      return `on line ${text.slice(0, Number(position)).split("\n").length}`;
    });
    throw new UserError(`it is not JSON (${reason.replace(/\s+/g, " ")})`);
  }
}
