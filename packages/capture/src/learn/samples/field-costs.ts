import { type Column, describeColumn, isPatternless } from "../frames/columns.ts";
import { type Cut, frameSteps, packetsPerFrame, startsPacket } from "../frames/cut.ts";
import { range, share, sum } from "../statistics.ts";
import type { Placement } from "./placement.ts";

const ROWS_STUDIED = 48;
/** With so many bytes left over that change as samples do, the rest need no look. */
const HOPELESS = 32;

export interface Leftovers {
  /** In bits a frame. Bytes that are plainly fields lower it. */
  readonly cost: number;
  /** How many of the bytes change as samples do. */
  readonly unexplained: number;
}

/** Prices the bytes of a cut that a placement does not take for samples. */
export class FieldCosts {
  readonly #cut: Cut;
  readonly #steps: readonly number[];
  readonly #columns: Column[] = [];
  readonly #known = new Map<number, Leftovers>();

  constructor(cut: Cut) {
    this.#cut = { ...cut, rows: cut.rows.slice(0, ROWS_STUDIED) };
    this.#steps = frameSteps(cut);
  }

  of({ start, end }: Placement): Leftovers {
    const key = start * 2 ** 20 + end;
    const leftovers = this.#known.get(key) ?? this.#price(start, end);
    this.#known.set(key, leftovers);
    return leftovers;
  }

  #price(start: number, end: number): Leftovers {
    const cut = this.#cut;
    const columns: Column[] = [];
    let unexplained = 0;
    for (let at = end; at < start + cut.size; at++) {
      const column = this.#column(at % cut.size);
      if (isPatternless(column) && ++unexplained > HOPELESS)
        return { cost: 8 * (cut.size - end + start), unexplained };
      columns.push(column);
    }
    const periodic = cut.by === "period";
    const trailer = periodic ? columns.findIndex(({ value }) => value > 0) : cut.size - end;
    const fields = sum(columns.map((column, i) => priceOf(column, i < trailer)));
    const prefixes = cut.payloads.prefix.cost * packetsPerFrame(cut);
    return {
      cost: fields + prefixes + (periodic && !this.#meetsPacket(start, end) ? 4 : 0),
      unexplained,
    };
  }

  #meetsPacket(start: number, end: number): boolean {
    const { payloads, spans, size } = this.#cut;
    const some = spans.slice(0, 5);
    const startsThere = (at: number) => share(some, (span) => startsPacket(payloads, span.start + at)) >= 0.8;
    return size % payloads.full === 0 && range(end - size, start + 1).some(startsThere);
  }

  #column(at: number): Column {
    this.#columns[at] ??= describeColumn(this.#cut.rows, this.#steps, at);
    return this.#columns[at];
  }
}

function priceOf({ kind, value }: Column, inTrailer: boolean): number {
  if (kind === "counter") return -8;
  if (kind === "creeping") return 1;
  if (kind === "wavering") return 10;
  if (kind === "random") return 5;
  // Zeros could as well be samples. Fields that hold them are commoner before the samples than after.
  if (value === 0) return inTrailer ? 0.8 : 0.3;
  // The upper bytes of samples are small and steady too.
  return value < 16 ? 0.5 : -2;
}
