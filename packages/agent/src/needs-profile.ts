import { printable } from "@sattel/protocol";
import type { Settings } from "./options.ts";
import type { Mat } from "./roster.ts";

/** The error's detail for a mat that no profile can read. */
export function needsProfile(mat: Mat, cause: string, { missingProfileAdvice }: Settings): string {
  const usable = printable(mat.name) === mat.name && /^[^-]/.test(mat.name);
  const device = shellWord(usable ? mat.name : mat.address);
  const advice = missingProfileAdvice?.(device) ?? "pass one that fits it in the option `profiles`.";
  return `${cause}. This mat needs a profile; ${advice}`;
}

function shellWord(text: string): string {
  return /^[\w.:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
