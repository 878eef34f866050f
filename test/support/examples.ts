import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";

/** The code of each ```js block of a Markdown file. */
export function examplesIn(path) {
  return [...readFileSync(path, "utf8").matchAll(/^```js\n(.*?)^```$/gms)].map(([, code]) => code);
}

/** Runs code as a module in `cwd`, and resolves with its output if it ends by itself with status 0. */
export function runExample(code, cwd) {
  return promisify(execFile)(process.execPath, ["--input-type=module", "--eval", code], {
    cwd,
    timeout: 50_000,
  });
}
