import type { ImageRecord, RecordField } from "@sattel/protocol";
import { type Column, placesOf, readSlot } from "../frames/columns.ts";
import { pairs, range, share } from "../statistics.ts";
import { findChecksum } from "./checksum.ts";
import { findFields, listFields, type Placed, type SectionFields } from "./fields.ts";
import { type SteadyByte, TRUST } from "./markers.ts";

/** The share of frames in which the counters of all records must agree. */
const AGREEING = 0.9;

/** A record covers the bytes from offset `from` to `to`. Its `samples` samples lie from `start` to `end`. */
export interface RecordPlace {
  readonly from: number;
  readonly start: number;
  readonly end: number;
  readonly to: number;
  readonly samples: number;
}

export type Body = Pick<RecordPlace, "start" | "end" | "samples">;

/** A record's fields. Their offsets count from its start. */
export interface FoundRecord extends RecordPlace, Pick<SectionFields, "steady"> {
  readonly known: readonly Placed<RecordField>[];
}

/**
 * Assigns the bytes between the runs of samples to the records' headers and trailers. `ends` are the ends of
 * tagged packets.
 */
export function placeRecords(
  bodies: readonly Body[],
  rows: readonly Uint8Array[],
  ends: readonly number[] | undefined,
): RecordPlace[] {
  const size = rows[0]?.length ?? 0;
  if (ends) {
    return pairs([0, ...ends]).flatMap(([from, to]) => {
      const own = bodies.filter(({ start }) => start >= from && start < to);
      if (own.length === 0) return [{ from, start: to, end: to, to, samples: 0 }];
      return own.map((body, i) => ({
        ...body,
        from: own[i - 1]?.end ?? from,
        to: i === own.length - 1 ? to : body.end,
      }));
    });
  }
  const [first, second] = bodies as [Body, Body];
  const gap = second.start - first.end;
  const opening = Math.max(0, first.start - gap);
  const sum = findChecksum(
    rows.map((row) => row.subarray(opening, second.start)),
    first.start - opening,
    first.end - opening,
    "trailer",
  );
  const trailer = Math.max(sum ? opening + sum.offset + sum.size - first.end : 0, gap - first.start);
  return bodies.map((body, i) => {
    const [before, after] = [bodies[i - 1], bodies[i + 1]];
    const from = before ? Math.min(body.start, before.end + trailer) : body.start - (gap - trailer);
    return { ...body, from, to: Math.min(body.end + trailer, after?.start ?? size) };
  });
}

/** `tagAt` is the place of a byte that is known to tell tagged packets apart. */
export function findRecords(
  places: readonly RecordPlace[],
  rows: readonly Uint8Array[],
  column: (at: number) => Column,
  tagAt: number | undefined,
): FoundRecord[] {
  const sections = places.map(({ from, start, end, to }) => ({
    rows: rows.map((row) => row.subarray(from, to)),
    columns: range(from, to).map((at) => (at < start || at >= end ? column(at) : undefined)),
    start: start - from,
    end: end - from,
  }));
  const found = sections.map((section) => findFields(section));
  // The checksum of an idle record never changes, and would pass for a marker.
  const checksums = found.flatMap(({ known }, i) =>
    known
      .filter(({ field }) => field.type === "checksum")
      .map(({ offset, size }) => placesOf({ offset: offset - (sections[i]?.columns.length ?? 0), size })),
  );
  const mayBeChecksum = (offset: number, length: number): boolean =>
    checksums.some((places) => places.includes(offset - length));
  const counters = found.map(({ known }) => known.find(({ field }) => field.type === "counter"));
  const countAlike = share(range(0, rows.length), (row) => {
    const counts = sections.map(
      (section, i) =>
        counters[i] &&
        readSlot(section.rows[row] ?? [], { offset: counters[i].offset, size: 1, order: "le" }),
    );
    return counts.every((count) => count !== undefined && count === counts[0]);
  });
  return places.map((place, i) => {
    const { columns } = sections[i] as (typeof sections)[number];
    const { known, steady } = found[i] as SectionFields;
    // A byte that is constant in each record but differs between records is the record's number, even if it
    // is 0.
    const numbers = range(0, columns.length).filter((at) => {
      const alike = sections.map((section) => section.columns[at]);
      const steadyInAll = alike.every((other) => other?.kind === "constant");
      return (
        columns[at]?.kind === "constant" &&
        (at === tagAt || (steadyInAll && new Set(alike.map((other) => other?.value)).size === places.length))
      );
    });
    const tags = numbers.map((offset) => ({ offset, value: columns[offset]?.value ?? 0, trust: TRUST.sure }));
    return {
      ...place,
      known: known.flatMap(({ field, ...slot }): Placed<RecordField>[] => {
        if (field.type === "checksum") return [{ ...slot, field }];
        return field.type === "counter" && countAlike >= AGREEING
          ? [{ ...slot, field: { ...field, per: "image" } }]
          : [];
      }),
      steady: [
        ...tags,
        ...steady.filter(({ offset }) => !numbers.includes(offset) && !mayBeChecksum(offset, columns.length)),
      ],
    };
  });
}

/** The records for a profile. Neighbours that differ only in one evenly stepping byte become one with an index. */
export function listRecords(
  records: readonly FoundRecord[],
  isMarker: (byte: SteadyByte) => boolean,
): ImageRecord[] {
  const listed = (record: FoundRecord, index?: Placed<RecordField>): ImageRecord => {
    const { from, start, end, to, samples } = record;
    const known = index ? [...record.known, index] : record.known;
    const markers = record.steady.filter(isMarker);
    return {
      header: listFields(0, start - from, known, markers),
      samples,
      trailer: listFields(end - from, to - from, known, markers),
      repeat: 1,
    };
  };
  const result: ImageRecord[] = [];
  for (let i = 0; i < records.length; i += result.at(-1)?.repeat as number) {
    const record = records[i] as FoundRecord;
    const valueAt = (n: number, offset: number): number =>
      records[i + n]?.steady.find((byte) => byte.offset === offset)?.value ?? Number.NaN;
    const number = record.steady.find(
      (byte) => isMarker(byte) && Math.abs(valueAt(1, byte.offset) - byte.value) > 0,
    );
    const step = number ? valueAt(1, number.offset) - number.value : 0;
    const index = number && {
      offset: number.offset,
      size: 1,
      field: { type: "index", size: 1, order: "le", first: number.value, step } as const,
    };
    const isAlike = (other: FoundRecord, n: number): boolean =>
      (!number || valueAt(n, number.offset) === number.value + n * step) &&
      JSON.stringify(listed(other, index)) === JSON.stringify(listed(record, index));
    const unlike = records.slice(i).findIndex((other, n) => !isAlike(other, n));
    const repeat = unlike < 0 ? records.length - i : unlike;
    result.push(repeat > 1 ? { ...listed(record, index), repeat } : listed(record));
  }
  return result;
}
