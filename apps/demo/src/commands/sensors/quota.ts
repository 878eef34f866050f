import type { Reading, ReadingSource, Value } from "@sattel/devices";
import type { Printer } from "./printers.ts";

/** Decides which readings are printed, and calls `done` when there are enough. */
export type Quota = (print: Printer, done: () => void) => { readonly offer: Printer; close(): void };

const RATES = ["cadence_rpm", "wheel_rpm"];
/** Longer than a sensor at a standstill needs to give 0. */
const RATE_WAIT_MS = 5000;

export function upTo(count: number): Quota {
  return (print, done) => {
    let taken = 0;
    function offer(source: ReadingSource, reading: Reading): void {
      print(source, reading);
      if (++taken >= count) done();
    }
    return { offer, close() {} };
  };
}

/** One reading of each device that answers. A cadence needs two revolutions, so a reading without it is held back for a while. */
export function oneOfEach(devices: number): Quota {
  return (print, done) => {
    const seen = new Set<Value | undefined>();
    let withoutRate: Parameters<Printer> | undefined;
    let patience: NodeJS.Timeout | undefined;
    function offer(source: ReadingSource, reading: Reading): void {
      const { values } = reading;
      withoutRate = RATES.some((key) => values[key] === null) ? [source, reading] : undefined;
      if (withoutRate) {
        patience ??= setTimeout(done, RATE_WAIT_MS);
        return;
      }
      // A device's second reading means that the others have had their turn.
      const isRepeat = seen.has(values.device_id);
      seen.add(values.device_id);
      if (!isRepeat) print(source, reading);
      if (isRepeat || seen.size >= devices) done();
    }
    function close(): void {
      clearTimeout(patience);
      if (withoutRate) print(...withoutRate);
    }
    return { offer, close };
  };
}
