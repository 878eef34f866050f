// The controller's advertising reports: Core Specification, volume 4, part E, 7.7.65.2 and 7.7.65.13.

/** The event types of a legacy report. */
export const REPORT_TYPE = { connectable: 0, directed: 1, beacon: 3, scanResponse: 4 } as const;

export interface AirReport {
  readonly type: number;
  /** Lower case with colons, as noble has it. */
  readonly address: string;
  readonly addressType: "public" | "random";
  readonly rssi: number;
  readonly data: Buffer;
}

const SUBEVENT = { legacy: 0x02, extended: 0x0d };
const HEADER_BYTES = { legacy: 9, extended: 24 };
const EXTENDED = { connectable: 0x01, scanResponse: 0x08, moreToCome: 0x20 };
const ANONYMOUS = 0xff;
/** The most data that one extended advertisement can hold. */
const MAX_BYTES = 1_650;
/** A controller follows few chains of packets at once, so older ones will never be finished. */
const MAX_CHAINS = 16;

/** Reads both kinds of report into one shape, and joins the parts of a long one. */
export class ReportReader {
  readonly #chains = new Map<string, Buffer>();

  /** Returns nothing for an LE event of another kind. A report that is cut short is left out. */
  read(subevent: number, count: number, event: Buffer): AirReport[] | undefined {
    if (subevent === SUBEVENT.legacy) return [...legacyReports(count, event)];
    return subevent === SUBEVENT.extended ? [...this.#extendedReports(count, event)] : undefined;
  }

  *#extendedReports(count: number, event: Buffer): Generator<AirReport> {
    for (let left = count, rest = event; left > 0; left--) {
      const end = HEADER_BYTES.extended + (rest[HEADER_BYTES.extended - 1] ?? 0);
      if (end > rest.length) return;
      const report = rest.subarray(0, end);
      rest = rest.subarray(end);
      if (report[2] === ANONYMOUS) continue;
      const flags = report.readUInt16LE(0);
      const sender = senderAt(report, 2);
      const chain = `${sender.address} ${report[11]} ${flags & EXTENDED.scanResponse}`;
      const data = this.#join(chain, report.subarray(HEADER_BYTES.extended), flags);
      if (data) yield { ...sender, type: legacyType(flags), rssi: report.readInt8(13), data };
    }
  }

  #join(chain: string, part: Buffer, flags: number): Buffer | undefined {
    const earlier = this.#chains.get(chain);
    const data = earlier ? Buffer.concat([earlier, part]).subarray(0, MAX_BYTES) : part;
    this.#chains.delete(chain);
    if (!(flags & EXTENDED.moreToCome)) return data;
    const [oldest] = this.#chains.set(chain, data).keys();
    if (oldest && this.#chains.size > MAX_CHAINS) this.#chains.delete(oldest);
    return undefined;
  }
}

function* legacyReports(count: number, event: Buffer): Generator<AirReport> {
  for (let left = count, rest = event; left > 0; left--) {
    const end = HEADER_BYTES.legacy + (rest[HEADER_BYTES.legacy - 1] ?? 0);
    if (end >= rest.length) return;
    const data = rest.subarray(HEADER_BYTES.legacy, end);
    yield { ...senderAt(rest, 1), type: rest.readUInt8(0), rssi: rest.readInt8(end), data };
    rest = rest.subarray(end + 1);
  }
}

function senderAt(report: Buffer, at: number): Pick<AirReport, "address" | "addressType"> {
  const digits = Buffer.from(report.subarray(at + 1, at + 7))
    .reverse()
    .toString("hex");
  // The types 2 and 3 are the same two, for an address that the controller has resolved.
  return {
    address: digits.replace(/..(?!$)/g, "$&:"),
    addressType: report.readUInt8(at) & 1 ? "random" : "public",
  };
}

function legacyType(flags: number): number {
  if (flags & EXTENDED.scanResponse) return REPORT_TYPE.scanResponse;
  return flags & EXTENDED.connectable ? REPORT_TYPE.connectable : REPORT_TYPE.beacon;
}
