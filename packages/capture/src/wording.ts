import { printable } from "@sattel/protocol";
import type { Capture } from "./capture.ts";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few of a list that may be long. */
export function listed(items: readonly (string | number)[]): string {
  const more = items.length > 5 ? ` and ${items.length - 5} more` : "";
  return items.slice(0, 5).join(", ") + more;
}

export function deviceLabel({ name, address }: Capture["device"]): string {
  if (name === undefined) return printable(address ?? "an unnamed device");
  return printable(address === undefined ? name : `${name} (${address})`);
}
