import { once } from "node:events";
import type { Reading } from "@sattel/devices";
import { warn } from "../cli/output.ts";
import { UserError } from "../cli/user-error.ts";
import { Closers } from "../closers.ts";
import { driverOptionsFrom } from "../sensors/drivers.ts";
import { follow } from "../sensors/follow.ts";
import type { MqttOptions, SensorOptions } from "../sensors/options.ts";
import { csvPrinter, peoplePrinter, printJson, type Source } from "../sensors/printers.ts";
import { publisherFor } from "../sensors/publisher.ts";
import { type Target, usingTarget } from "../sensors/target.ts";
import { TotalsFile } from "../sensors/totals-file.ts";

interface ReadOptions extends SensorOptions, MqttOptions {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly once?: boolean;
  readonly count?: number;
  readonly interval?: number;
  readonly everything?: boolean;
  readonly history?: number;
  readonly totals?: string;
}

const FIRST_READING_MS = 90_000;

export async function read(device: string, options: ReadOptions): Promise<void> {
  const { everything, history: historyDays, interval } = options;
  const print = options.json ? printJson : options.csv ? csvPrinter() : peoplePrinter(options.once ?? false);
  const parts = new Closers();
  try {
    const totals = options.totals === undefined ? undefined : await TotalsFile.open(options.totals);
    const publisher = await publisherFor(options, device, parts);
    parts.add({ close: () => totals?.save() });
    const driverOptions = {
      ...(await driverOptionsFrom(options)),
      everything,
      historyDays,
      totals: totals?.totals,
      intervalMs: interval && interval * 1000,
    };
    await usingTarget(device, options, (target, signal) =>
      takeReadings(target, { ...driverOptions, signal }, wantedReadings(options), (source, reading) => {
        print(source, everything ? reading : { ...reading, raw: undefined });
        publisher?.reading(source, reading);
        totals?.note(reading);
      }),
    );
  } finally {
    await parts.close();
  }
}

function wantedReadings({ once, count, history, address }: ReadOptions): number {
  return count ?? (once && history === undefined ? (address?.length ?? 1) : Number.POSITIVE_INFINITY);
}

async function takeReadings(
  target: Target,
  options: { readonly signal: AbortSignal },
  wanted: number,
  use: (source: Source, reading: Reading) => void,
): Promise<void> {
  const done = new AbortController();
  const signal = AbortSignal.any([options.signal, done.signal]);
  const silence = `${target.name} has given no reading in ${FIRST_READING_MS / 1000} s`;
  const deadline = setTimeout(
    () => (Number.isFinite(wanted) ? done.abort(new UserError(silence)) : warn(silence)),
    FIRST_READING_MS,
  );
  let taken = 0;
  await follow(
    target,
    { ...options, signal, onProblem: ({ message }) => warn(message) },
    async (source, reading) => {
      clearTimeout(deadline);
      use(source, reading);
      if (++taken >= wanted) done.abort();
      if (process.stdout.writableNeedDrain) await once(process.stdout, "drain", { signal }).catch(() => {});
    },
  ).finally(() => clearTimeout(deadline));
  if (done.signal.reason instanceof UserError) throw done.signal.reason;
}
