import { fileError, UserError } from "../cli/user-error.ts";
import { readTextFile } from "./text-file.ts";

/** Reads a JSON file as editors save it, and checks it with `parse`. `kind` names it in errors. */
export async function readJsonFile<T>(kind: string, path: string, parse: (json: unknown) => T): Promise<T> {
  try {
    return parse(parseJson(await readTextFile(path, 1)));
  } catch (error) {
    throw fileError(`read the ${kind}`, path, error);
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
