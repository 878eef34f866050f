import type { Framing } from "../../profile/profile.ts";
import type { AnyFormat } from "../formats/choose-format.ts";
import { FrameLayout } from "../formats/frame-layout.ts";
import type { Envelope } from "./envelope.ts";

/** The bytes of one packet without its fields, and where they lie in their frame. */
export interface Payload {
  readonly bytes: Uint8Array;
  readonly index: number;
  readonly offset: number;
}

/** Cuts frames into packets of at most `limit` bytes. It changes nothing when it throws a `RangeError`. */
export interface Packer {
  pack(frame: Uint8Array, limit: number): Payload[];
  flush(limit: number): Payload[];
}

export function choosePacker(framing: Framing, format: AnyFormat, envelope: Envelope): Packer {
  const roomFor = (least: number, most: number, limit: number): number => {
    if (!Number.isInteger(limit)) throw new RangeError(`A packet size is a whole number, not ${limit}.`);
    const size = Math.min(framing.packetSize ?? limit, envelope.size + most);
    if (size < envelope.size + least || size > limit) {
      const needed = Math.max(size, envelope.size + least);
      throw new RangeError(
        `This format needs packets of ${needed} bytes, but they hold ${Math.min(size, limit)}.`,
      );
    }
    return size - envelope.size - ((size - envelope.size) % envelope.unit);
  };
  if (format instanceof FrameLayout) {
    if (framing.boundary === "records")
      return recordPacker(format, framing.packetSize !== undefined, roomFor);
    if (framing.boundary === "anywhere" && envelope.offset) return runOnPacker(format, envelope, roomFor);
  }
  return framePacker(framing, format, envelope, roomFor);
}

/** Gives a packet's payload size, from the fewest bytes that it must hold and the most that it can. */
type Room = (least: number, most: number, limit: number) => number;

/** Each frame starts a packet. */
function framePacker({ boundary }: Framing, format: AnyFormat, envelope: Envelope, roomFor: Room): Packer {
  return {
    pack(frame, limit) {
      const maxPackets = boundary === "whole" ? 1 : envelope.maxPackets;
      const room = roomFor(
        Math.max(envelope.unit, Math.ceil(frame.length / maxPackets)),
        frame.length,
        limit,
      );
      const delimited = format.marked || envelope.index || envelope.offset;
      if (!delimited && frame.length > room && frame.length % room === 0) {
        throw new RangeError(
          `Only a shorter packet shows where an image of this format ends, and ${frame.length} bytes fill all of theirs.`,
        );
      }
      const payloads: Payload[] = [];
      for (let offset = 0; offset < frame.length; offset += room) {
        payloads.push({ bytes: frame.subarray(offset, offset + room), index: payloads.length, offset });
      }
      return payloads;
    },
    flush: () => [],
  };
}

/** Packets are always full, so one can hold the end of an image and the start of the next. */
function runOnPacker({ size }: FrameLayout, { unit }: Envelope, roomFor: Room): Packer {
  let waiting: Uint8Array = new Uint8Array(0);
  let offset = 0;
  const take = (length: number): Payload => {
    const payload = { bytes: waiting.subarray(0, length), index: 0, offset };
    waiting = waiting.subarray(length);
    offset = waiting.length > 0 ? (offset + length) % size : 0;
    return payload;
  };
  return {
    pack(frame, limit) {
      const room = roomFor(unit, Number.POSITIVE_INFINITY, limit);
      waiting = joined([waiting, frame]);
      const payloads: Payload[] = [];
      while (waiting.length >= room) payloads.push(take(room));
      return payloads;
    },
    flush(limit) {
      if (waiting.length === 0) return [];
      // The packet is filled with the start of an image that never ends.
      const padding = Math.min(roomFor(unit, Number.POSITIVE_INFINITY, limit) - waiting.length, size - unit);
      waiting = joined([waiting, new Uint8Array(Math.max(0, padding))]);
      return [take(waiting.length)];
    },
  };
}

/** A packet holds one record, or with `filled` as many as fit. */
function recordPacker({ recordEnds }: FrameLayout, filled: boolean, roomFor: Room): Packer {
  let waiting: Uint8Array[] = [];
  const flush = (): Payload[] => {
    const payloads = waiting.length > 0 ? [{ bytes: joined(waiting), index: 0, offset: 0 }] : [];
    waiting = [];
    return payloads;
  };
  return {
    pack(frame, limit) {
      const records = recordEnds.map((end, i) => frame.subarray(recordEnds[i - 1] ?? 0, end));
      const longest = Math.max(...records.map(({ length }) => length));
      const room = roomFor(longest, filled ? Number.POSITIVE_INFINITY : longest, limit);
      return records.flatMap((record, i) => {
        waiting.push(record);
        const next = records[(i + 1) % records.length] as Uint8Array;
        return filled && sizeOf(waiting) + next.length <= room ? [] : flush();
      });
    },
    flush,
  };
}

function sizeOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((total, { length }) => total + length, 0);
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(sizeOf(parts));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
