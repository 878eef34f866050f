// Descriptors by ATT handle. noble indexes them by UUID, which loses duplicates, and cannot write a long one.
import { BluetoothError, type Descriptor } from "@sattel/transport";
import { uuidAt } from "./advertisement.ts";
import type { HandleRange, RawLink } from "./internals/raw-link.ts";

type Att = Pick<RawLink, "request" | "mtu">;

const OPCODE = {
  findInformation: 0x04,
  read: 0x0a,
  readBlob: 0x0c,
  write: 0x12,
  prepare: 0x16,
  execute: 0x18,
};
const SHORT_UUIDS = 1;
const HEADER_BYTES = { read: 1, write: 3, prepare: 5 };
/** The longest value that ATT allows. */
const MAX_BYTES = 512;

/** Resolves with the body of the answer, or with nothing after an error, which `HciLink` reports. */
async function ask(
  att: Att,
  opcode: number,
  words: number[],
  value: Iterable<number> = [],
): Promise<Buffer | undefined> {
  const answer = await att.request(
    Buffer.of(opcode, ...words.flatMap((word) => [word & 0xff, word >> 8]), ...value),
  );
  return answer[0] === opcode + 1 ? answer.subarray(1) : undefined;
}

export async function findDescriptors(
  att: Att,
  { valueHandle, endHandle }: HandleRange,
): Promise<Pick<Descriptor, "uuid" | "handle">[]> {
  const found: Pick<Descriptor, "uuid" | "handle">[] = [];
  for (let last = valueHandle; last < endHandle; ) {
    const list = await ask(att, OPCODE.findInformation, [last + 1, endHandle]);
    if (!list) break;
    const size = list[0] === SHORT_UUIDS ? 2 : 16;
    const before = last;
    for (let at = 1; at + 2 + size <= list.length; at += 2 + size) {
      const handle = list.readUInt16LE(at);
      if (handle <= last || handle > endHandle) break;
      found.push({ handle, uuid: uuidAt(list, at + 2, size) });
      last = handle;
    }
    if (last === before) throw new BluetoothError("failed", "The device's list of descriptors is malformed");
  }
  return found;
}

export async function readAttribute(att: Att, handle: number): Promise<Uint8Array> {
  let value = Buffer.alloc(0);
  let part = await ask(att, OPCODE.read, [handle]);
  while (part) {
    value = Buffer.concat([value, part]);
    if (part.length < att.mtu() - HEADER_BYTES.read || value.length >= MAX_BYTES) break;
    part = await ask(att, OPCODE.readBlob, [handle, value.length]);
  }
  return value;
}

export async function writeAttribute(att: Att, handle: number, value: Uint8Array): Promise<void> {
  if (value.length <= att.mtu() - HEADER_BYTES.write)
    return void (await ask(att, OPCODE.write, [handle], value));
  const room = att.mtu() - HEADER_BYTES.prepare;
  let accepted = true;
  for (let at = 0; accepted && at < value.length; at += room)
    accepted = (await ask(att, OPCODE.prepare, [handle, at], value.subarray(at, at + room))) !== undefined;
  // With a zero, the device discards the parts that it has accepted.
  await ask(att, OPCODE.execute, [], [Number(accepted)]);
}
