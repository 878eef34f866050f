import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { root } from "../../scripts/lib/packages.js";

function runNode(args, cwd) {
  return promisify(execFile)(process.execPath, args, { cwd, timeout: 50_000 });
}

/** The code of each ```js or ```ts block of a Markdown file. */
export function examplesIn(path) {
  return [...readFileSync(path, "utf8").matchAll(/^```[jt]s\n(.*?)^```$/gms)].map(([, code]) => code);
}

/** Runs code as a module in `cwd`, and resolves with its output if it ends by itself with status 0. */
export function runExample(code, cwd) {
  return runNode(["--input-type=module", "--eval", code], cwd);
}

/** The same for a TypeScript file, whose path starts at the repository's root. */
export function runTypeScript(path) {
  return runNode(["--import", "tsx", path], root);
}
