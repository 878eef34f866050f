import { fromHex } from "@sattel/protocol";
import { UserError } from "./user-error.ts";

/** Reads bytes as tools print them: `ff03`, `FF 03`, `ff:03`, `FF-03` or `0xff, 0x03`. */
export function parseHex(text: string): Uint8Array {
  const groups = text.split(/[\s:,-]+/).map((group) => group.replace(/^0x/i, ""));
  if (groups.every((group) => /^([\da-f]{2})*$/i.test(group))) return fromHex(groups.join(""));
  throw new UserError(`"${text}" is not bytes in hex: give two digits for each, such as ff03`);
}
