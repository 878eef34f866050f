import type { CapturedPacket } from "../../capture.ts";
import { median, pairs, range, share, sum } from "../statistics.ts";
import {
  type Column,
  describeColumn,
  isPatternless,
  placesOf,
  type Row,
  readNumber,
  type Slot,
  widenCounter,
} from "./columns.ts";

const MAX_PREFIX = 16;
/** How far a prefix may reach beyond its last byte that shows a pattern. */
const MAX_PATTERNLESS = 6;
const PACKETS_STUDIED = 1500;

/** One theory of the bytes that open every packet. */
export interface Prefix {
  readonly size: number;
  readonly columns: readonly Column[];
  readonly counter: Slot | undefined;
  readonly index: (Slot & { readonly first: number }) | undefined;
  /** Bits a packet that the theory leaves unexplained. */
  readonly cost: number;
  /** Whether it leaves out a byte that counts the packets. Then a frame can only be a single packet. */
  readonly partial: boolean;
}

/** Every prefix worth trying, shortest first. A timestamp looks like samples, so only later stages can choose. */
export function prefixesOf(packets: readonly CapturedPacket[]): Prefix[] {
  // A prefix fits into short packets too, apart from a few that may be other messages.
  const lengths = packets.map(({ value }) => value.length).sort((a, b) => a - b);
  const width = Math.min(MAX_PREFIX, (lengths[Math.floor(lengths.length / 5)] ?? 1) - 1);
  const studied = packets.slice(0, PACKETS_STUDIED).map(({ value }) => value);
  const rowsAt = (at: number) => studied.filter((row) => row.length > at);
  const firsts = range(0, width).map((at) => firstIndex(rowsAt(at), at));
  const columns = range(0, width).map((at) => describeColumn(rowsAt(at), [], at));
  const indexAt = firsts.findIndex((first) => first !== undefined);
  const counterAt = columns.findIndex(({ kind }, at) => kind === "counter" && firsts[at] === undefined);
  const patterned = columns.findLastIndex(
    (column, at) =>
      at === indexAt || (column.kind === "constant" ? column.value > 0 : !isPatternless(column)),
  );
  return range(0, Math.min(width, patterned + 1 + MAX_PATTERNLESS) + 1).map((size) => {
    const slotAt = (at: number) => (at >= 0 && at < size ? widenCounter(rowsAt(at), at, size) : undefined);
    const counter = slotAt(counterAt);
    const index = slotAt(indexAt);
    const explained = [counter, index].flatMap((slot) => (slot ? placesOf(slot) : []));
    const own = columns.slice(0, size);
    return {
      size,
      columns: own,
      counter,
      index: index && { ...index, first: firsts[indexAt] ?? 0 },
      cost: sum(own.map((column, at) => (explained.includes(at) ? 0 : isPatternless(column) ? 8 : 0.1))),
      partial: counterAt >= size,
    };
  });
}

export function readSlot(row: Row, { offset, size, order }: Slot): number {
  return readNumber(row, offset, size, order);
}

/** The value to which a byte returns again and again after counting up, if it does. */
function firstIndex(rows: readonly Row[], at: number): number | undefined {
  const steps = pairs(rows.map((row) => row[at] as number));
  const restarts = steps.filter(([a, b]) => b < a && a < 250).map(([, b]) => b);
  const first = median(restarts);
  const counts = share(steps, ([a, b]) => b === a + 1);
  const returns = share(steps, ([a, b]) => b === first && a > first);
  return restarts.length >= 3 && counts >= 0.3 && counts + returns >= 0.8 ? first : undefined;
}
