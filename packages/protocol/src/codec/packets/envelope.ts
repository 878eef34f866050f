import type { MatProfile, PacketField } from "../../profile/profile.ts";
import {
  type ChecksumSlot,
  checksumHolds,
  constantMarks,
  fieldOf,
  fieldsSize,
  hasMarks,
  integerRange,
  type Mark,
  type Placed,
  placeFields,
  readInteger,
  type Slot,
  writeChecksum,
  writeInteger,
  writeMarks,
} from "../fields.ts";
import type { DropReason } from "../frame-format.ts";
import { sampleBytes } from "../samples.ts";

type FieldOf<Type> = Placed<PacketField & { readonly type: Type }> | undefined;

/**
 * The fields around the payload of each packet. Suffix fields have negative offsets, counted from the
 * packet's end.
 */
export class Envelope {
  readonly size: number;
  readonly counter: FieldOf<"counter">;
  readonly index: FieldOf<"index">;
  readonly offset: FieldOf<"offset">;
  /** The bytes that one step of `offset` stands for. */
  readonly unit: number;
  readonly #checksum: FieldOf<"checksum">;
  readonly #prefixSize: number;
  readonly #prefixMarks: readonly Mark[];
  readonly #suffixMarks: readonly Mark[];

  constructor({ framing: { packetPrefix, packetSuffix = [] }, samples }: MatProfile) {
    const prefix = placeFields(packetPrefix, 0, "framing.packetPrefix");
    const suffix = placeFields(packetSuffix, -fieldsSize(packetSuffix), "framing.packetSuffix");
    const fields = [...prefix, ...suffix];
    this.#prefixSize = fieldsSize(packetPrefix);
    this.size = this.#prefixSize + fieldsSize(packetSuffix);
    this.#prefixMarks = constantMarks(prefix);
    this.#suffixMarks = constantMarks(suffix);
    this.counter = fieldOf(fields, "counter");
    this.index = fieldOf(fields, "index");
    this.offset = fieldOf(fields, "offset");
    this.#checksum = fieldOf(suffix, "checksum");
    this.unit =
      this.offset?.counts === "samples" && samples.type !== "text" ? sampleBytes(samples.type, 1) : 1;
  }

  /** How many packets an image can take at most. */
  get maxPackets(): number {
    return this.index ? integerRange(this.index) - this.index.first : Number.POSITIVE_INFINITY;
  }

  faultOf(packet: Uint8Array): DropReason | undefined {
    if (packet.length < this.size) return "length";
    if (!hasMarks(packet, this.#prefixMarks) || !hasMarks(packet, this.#suffixMarks, packet.length))
      return "marker";
    const checksum = this.#checksumIn(packet);
    return checksum && !checksumHolds(packet, checksum) ? "checksum" : undefined;
  }

  payloadOf(packet: Uint8Array): Uint8Array {
    return packet.subarray(this.#prefixSize, this.#prefixSize + packet.length - this.size);
  }

  read(packet: Uint8Array, slot: Slot): number {
    return readInteger(packet, slot, slot.offset < 0 ? packet.length : 0);
  }

  /** The packet's index counted from 0, or its offset in bytes, or 0 if it carries neither. */
  placeOf(packet: Uint8Array): number {
    if (this.index) return this.read(packet, this.index) - this.index.first;
    return this.offset ? this.read(packet, this.offset) * this.unit : 0;
  }

  wrap(payload: Uint8Array, counter: number, place: { index: number; offset: number }): Uint8Array {
    const packet = new Uint8Array(this.size + payload.length);
    const within = <T extends { offset: number }>(at: T): T =>
      at.offset < 0 ? { ...at, offset: at.offset + packet.length } : at;
    packet.set(payload, this.#prefixSize);
    if (this.size === 0) return packet;
    writeMarks(packet, [...this.#prefixMarks, ...this.#suffixMarks.map(within)]);
    if (this.counter) writeInteger(packet, within(this.counter), counter);
    if (this.index) writeInteger(packet, within(this.index), this.index.first + place.index);
    if (this.offset) writeInteger(packet, within(this.offset), place.offset / this.unit);
    const checksum = this.#checksumIn(packet);
    if (checksum) writeChecksum(packet, checksum);
    return packet;
  }

  #checksumIn({ length }: Uint8Array): ChecksumSlot | undefined {
    const field = this.#checksum;
    return field && { ...field, offset: length + field.offset, to: length + field.offset };
  }
}
