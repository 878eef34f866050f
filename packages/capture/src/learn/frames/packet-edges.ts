import { cheapest, commonest, pairs, range, share, tally } from "../statistics.ts";
import {
  type Column,
  describeColumn,
  firstOfIndex,
  isRising,
  MAJORITY,
  placesOf,
  readSlot,
  type Slot,
  widenCounter,
} from "./columns.ts";

/** The most bytes of fields at either end of a packet. */
export const MAX_EDGE = 16;
/** Enough for an 8-bit counter to wrap several times. */
const PACKETS_STUDIED = 1500;
/**
 * A field that is constant within an image repeats in at least half of the packets. This allows for some
 * losses.
 */
const MIN_REPEATS = 0.35;
/** A field that advances by less than this per packet is more likely a counter or a clock than an offset. */
const MIN_OFFSET_STEP = 4;
/** Worth less than one miss, so a field's width only breaks ties. */
const WIDTH_BONUS = 0.25;

/** A field that says where in the frame its packet begins. */
export interface OffsetSlot extends Slot {
  /** How far it moves with a full packet. */
  readonly step: number;
  /** The length of a frame in its units, if packets run on from one frame into the next. */
  readonly wrap: number | undefined;
}

/** How the first and last bytes behave from packet to packet. Places below 0 count from a packet's end. */
export class PacketEdges {
  /** The usual length of a packet that is not the last of its frame. */
  readonly full: number;
  readonly head: readonly number[];
  /** From the end inwards. */
  readonly tail: readonly number[];
  readonly index: (Slot & { readonly first: number }) | undefined;
  readonly offset: OffsetSlot | undefined;
  readonly counter: Slot | undefined;
  readonly packets: readonly Uint8Array[];
  readonly #columns = new Map<number, Column>();

  constructor(all: readonly Uint8Array[]) {
    this.packets = all.slice(0, PACKETS_STUDIED);
    const lengths = tally(this.packets.map(({ length }) => length));
    const usual = lengths.filter(([, count]) => count >= (lengths[0]?.[1] ?? 0) / 2);
    this.full = Math.max(...usual.map(([length]) => length));
    this.head = range(0, Math.min(MAX_EDGE, Math.ceil(this.full / 2)));
    this.tail = range(0, Math.min(MAX_EDGE, this.full - this.head.length)).map((i) => -1 - i);
    const places = [...this.head, ...this.tail];

    // The low byte of an offset also looks like an offset, but has more misses. On a tie, the wider field
    // wins.
    const offsets = places.flatMap((at) => this.#offsetsAt(at));
    this.offset = cheapest(offsets, ({ misses, size }) => misses - size * WIDTH_BONUS);
    const free = places.filter((at) => !this.offset || !placesOf(this.offset).includes(at));
    const indexes = free.flatMap((offset) => {
      const first = firstOfIndex(this.#values(offset));
      return first === undefined ? [] : [{ offset, size: 1, order: "le", first } as const];
    });
    this.index = indexes[0];
    const low = free.find(
      (at) => this.column(at).kind === "counter" && !indexes.some(({ offset }) => offset === at),
    );
    this.counter = low === undefined ? undefined : this.#counterAt(low, free);
  }

  column(at: number): Column {
    const column = this.#columns.get(at) ?? describeColumn(this.#values(at));
    this.#columns.set(at, column);
    return column;
  }

  /** Whether the byte numbers the packets. */
  isCertainField(at: number): boolean {
    return [this.index, this.offset, this.counter].some((slot) => slot && placesOf(slot).includes(at));
  }

  /**
   * Whether the byte rises or repeats from packet to packet, independently of the bytes further inside the
   * packet.
   */
  isLikelyField(at: number): boolean {
    if (this.isCertainField(at)) return true;
    const column = this.column(at);
    const repeats = pairs(this.packets).filter(([a, b]) => a.at(at) && a.at(at) === b.at(at));
    const telling = isRising(column) && column.moves > 2 ? this.packets : repeats.map(([packet]) => packet);
    // A sample is one, one and a half or two bytes wide, so a constant byte of the samples recurs within
    // three bytes.
    const inwards = [1, 2, 3].map((distance) => (at < 0 ? at - distance : at + distance));
    const isAlone = (packet: Uint8Array): boolean =>
      inwards.every((other) => packet.at(other) !== packet.at(at));
    return (
      telling.filter(isAlone).length >= MIN_REPEATS * this.packets.length && share(telling, isAlone) > 0.5
    );
  }

  #values(at: number): number[] {
    return this.packets.flatMap((packet) => packet.at(at) ?? []);
  }

  #counterAt(low: number, free: readonly number[]): Slot {
    const rows = this.packets.map((packet) => [low - 1, low, low + 1].map((at) => packet.at(at) ?? 0));
    const sameEnd = (at: number): boolean => free.includes(at) && at < 0 === low < 0;
    const slot = widenCounter(rows, 1, (i) => sameEnd(low - 1 + i));
    return { ...slot, offset: low - 1 + slot.offset };
  }

  #offsetsAt(offset: number): (OffsetSlot & { misses: number })[] {
    const slots: Slot[] = [
      { offset, size: 2, order: "le" },
      { offset, size: 2, order: "be" },
      { offset, size: 1, order: "le" },
    ];
    return slots.slice(offset === -1 ? -1 : 0).flatMap((slot) => {
      const moves = pairs(this.packets.map((packet) => readSlot(packet, slot)));
      const step = commonest(moves.map(([a, b]) => b - a).filter((rise) => rise > 0)) ?? 0;
      const fillsPacket = [1, 2].some(
        (unit) => step * unit < this.full && step * unit >= this.full - 2 * MAX_EDGE,
      );
      const falls = moves.filter(([a, b]) => b < a);
      if (step < MIN_OFFSET_STEP || !fillsPacket || falls.length < 2) return [];
      const restarts = share(falls, ([, b]) => b === 0) >= MAJORITY;
      const wrap = restarts ? undefined : commonest(falls.map(([a, b]) => a + step - b));
      const follows = ([a, b]: [number, number]): boolean =>
        wrap ? a < wrap && b === (a + step) % wrap : b === a + step || (b === 0 && a > 0);
      const misses = moves.filter((move) => !follows(move)).length;
      return misses <= (1 - MAJORITY) * moves.length ? [{ ...slot, step, wrap, misses }] : [];
    });
  }
}
