import type { Collector } from "../collector.ts";
import { quote, RecordingError } from "../recording-error.ts";
import { smallNumber } from "../text/numbers.ts";
import { Stopwatch } from "../text/times.ts";

const TIME_NAME = /^(time|zeit|elapsed|t(?![a-z])|(milli|micro)?s(ec(ond)?s?)?$|ms$|millis$|micros$)/i;
const UNITS: readonly (readonly [name: RegExp, ms: number])[] = [
  [/(?<![a-z])(ms|msecs?|millis(econds?)?)\W?$/i, 1],
  [/(?<![a-z])([uµ]s|micros(econds?)?)\W?$/i, 0.001],
  [/(?<![a-z])(s|secs?|seconds?)\W?$/i, 1000],
];
/** A number that falls between these years as a Unix time, in one of the units, is taken for one. */
const MIN_UNIX_MS = Date.UTC(2005, 0);
const MAX_UNIX_MS = Date.UTC(2100, 0);

/** Gives the time of a row, from its cells. */
export type TimeColumn = (cells: readonly string[], line: number) => number;

/** Finds the first of the columns `others` that holds usable times. `sample` has a row for each image. */
export function timeColumn(
  others: readonly number[],
  names: readonly string[],
  sample: readonly (readonly string[])[],
  found: Collector,
): TimeColumn | undefined {
  let doubt: string | undefined;
  for (const column of others) {
    const [name, first] = [names[column] ?? "", sample[0]?.[column] ?? ""];
    const trial = clockFor(name, first);
    if (!trial) {
      if (TIME_NAME.test(name) || /\d:\d\d/.test(first))
        doubt ??= `The times in column ${column + 1} have no known unit or form`;
      continue;
    }
    const times = sample.map((cells) => trial(cells[column] ?? ""));
    const hasFraction = /:\d\d[.,]\d*[1-9]/.test(first);
    if (
      !hasFraction &&
      times.every((t) => t !== undefined && t % 1000 === 0) &&
      new Set(times).size < times.length
    ) {
      doubt = `The times in column ${column + 1} are too coarse to tell the images apart`;
      continue;
    }
    return checked(column, clockFor(name, first) as Clock);
  }
  if (doubt) found.notices.set("time", `${doubt}, and were left out. \`rateHz\` gives the images times.`);
  return undefined;
}

type Clock = (text: string) => number | undefined;

function clockFor(name: string, first: string): Clock | undefined {
  const stopwatch = new Stopwatch();
  if (stopwatch.read(first) !== undefined) return (text) => stopwatch.read(text);
  const number = smallNumber(first);
  const isUnix = (ms: number): boolean => number * ms >= MIN_UNIX_MS && number * ms < MAX_UNIX_MS;
  const named = TIME_NAME.test(name) ? UNITS.find(([unit]) => unit.test(name)) : undefined;
  const unit =
    named ?? (name === "" || TIME_NAME.test(name) ? UNITS.find(([, ms]) => isUnix(ms)) : undefined);
  if (!unit || Number.isNaN(number)) return undefined;
  return (text) => stopwatch.elapsed((smallNumber(text) - number) * unit[1]);
}

function checked(column: number, clock: Clock): TimeColumn {
  let last = 0;
  return (cells, line) => {
    const t = clock(cells[column] ?? "") ?? Number.NaN;
    if (!(t >= last && Number.isFinite(t))) {
      throw new RecordingError(
        `the time ${quote(cells[column] ?? "")} ${t < last ? "runs backwards" : "cannot be read"}; correct it, or give \`skipColumns\` to read the cells without times`,
        line,
      );
    }
    last = t;
    return t;
  };
}
