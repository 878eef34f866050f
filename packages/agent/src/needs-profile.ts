import { printable } from "@sattel/protocol";
import type { Mat } from "./roster.ts";

/** The advice for a mat that no profile can read. It is meant to be pasted into a shell. */
export function needsProfile(mat: Mat, cause: string): string {
  const usable = printable(mat.name) === mat.name && /^[^-]/.test(mat.name);
  const device = shellWord(usable ? mat.name : mat.address);
  return `${cause}. This mat needs a profile; to work one out, run: sattel learn ${device}`;
}

function shellWord(text: string): string {
  return /^[\w.:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
