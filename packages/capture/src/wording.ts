import { printable } from "@sattel/protocol";
import type { Capture } from "./capture.ts";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Keeps a message on one line. */
const MAX_LISTED = 5;

/** The first few items of a list that may be long. */
export function listed(items: readonly (string | number)[]): string {
  const more = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : "";
  return items.slice(0, MAX_LISTED).join(", ") + more;
}

export function deviceLabel({ name, address }: Capture["device"]): string {
  if (name === undefined) return printable(address ?? "an unnamed device");
  return printable(address === undefined ? name : `${name} (${address})`);
}
