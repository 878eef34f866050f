import { fromHex } from "../hex.ts";
import type { PacketField } from "../profile/profile.ts";
import { fieldSize, type Mark, marksOf, type Slot } from "./fields.ts";

/** The fields at the start of each packet, resolved to offsets. */
export interface PacketPrefix {
  size: number;
  marks: Mark[];
  counter?: Slot;
  index?: Slot & { readonly first: number };
}

export function packetPrefix(fields: readonly PacketField[]): PacketPrefix {
  const prefix: PacketPrefix = { size: 0, marks: [] };
  for (const field of fields) {
    const offset = prefix.size;
    if (field.type === "constant") prefix.marks.push(...marksOf(fromHex(field.hex), offset));
    else if (field.type === "counter") prefix.counter = { ...field, offset };
    else if (field.type === "index") prefix.index = { ...field, offset };
    prefix.size += fieldSize(field);
  }
  return prefix;
}
