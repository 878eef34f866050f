import { once } from "node:events";
import { warn } from "../../cli/output.ts";
import { UserError } from "../../cli/user-error.ts";
import { Closers } from "../../stack/closers.ts";
import { type MqttOptions, publisherFor } from "../../stack/publisher.ts";
import { driverOptionsFrom } from "./drivers.ts";
import { follow } from "./follow.ts";
import type { SensorOptions } from "./options.ts";
import { csvPrinter, type Printer, peoplePrinter, printJson } from "./printers.ts";
import { oneOfEach, type Quota, upTo } from "./quota.ts";
import { type Target, usingTarget } from "./target.ts";
import { TotalsFile } from "./totals-file.ts";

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
  const { everything, history: historyDays, interval, mqtt, station } = options;
  const print = options.json ? printJson : options.csv ? csvPrinter() : peoplePrinter(options.once ?? false);
  const parts = new Closers();
  try {
    const totals = options.totals === undefined ? undefined : await TotalsFile.open(options.totals);
    parts.add({ close: () => totals?.save() });
    const driverOptions = {
      ...(await driverOptionsFrom(options)),
      everything,
      historyDays,
      totals: totals?.totals,
      intervalMs: interval && interval * 1000,
    };
    const listed = Object.entries(driverOptions.registers?.fields ?? {});
    const classes = Object.fromEntries(
      listed.flatMap(([key, field]) => ("register" in field ? [[key, field]] : [])),
    );
    const publisher = await publisherFor({ mqtt, station }, device, parts, classes);
    await usingTarget(device, options, (target, signal) => {
      if (historyDays !== undefined) checkKeepsHistory(target);
      const onLost = (): void => publisher?.lost(target.id);
      return takeReadings(
        target,
        { ...driverOptions, signal, onLost },
        quotaFor(options),
        (source, reading) => {
          print(source, everything ? reading : { ...reading, raw: undefined });
          publisher?.reading(source, reading);
          totals?.note(reading);
        },
      );
    });
  } finally {
    await parts.close();
  }
}

function checkKeepsHistory({ name, driver }: Target): void {
  // The Modbus drivers of Renogy tell by themselves which kinds of device keep one.
  if (driver.name.startsWith("renogy") && "openModbus" in driver) return;
  throw new UserError(`${name} (${driver.name}) keeps no history: --history is for Renogy's chargers`);
}

/** Undefined where the readings go on until they end, or the user stops them. */
function quotaFor({ once, count, history, address }: ReadOptions): Quota | undefined {
  if (count !== undefined) return upTo(count);
  return once && history === undefined ? oneOfEach(new Set(address).size) : undefined;
}

async function takeReadings(
  target: Target,
  options: { readonly signal: AbortSignal; onLost(): void },
  quota: Quota | undefined,
  use: Printer,
): Promise<void> {
  const done = new AbortController();
  const signal = AbortSignal.any([options.signal, done.signal]);
  const silence = `${target.name} has given no reading in ${FIRST_READING_MS / 1000} s`;
  const deadline = setTimeout(
    () => (quota ? done.abort(new UserError(silence)) : warn(silence)),
    FIRST_READING_MS,
  );
  const wanted = quota?.(use, () => done.abort());
  const offer = wanted?.offer ?? use;
  await follow(
    target,
    { ...options, signal, onProblem: ({ message }) => warn(message) },
    async (source, reading) => {
      clearTimeout(deadline);
      // One poll can bring several readings.
      if (!done.signal.aborted) offer(source, reading);
      if (process.stdout.writableNeedDrain) await once(process.stdout, "drain", { signal }).catch(() => {});
    },
  ).finally(() => {
    clearTimeout(deadline);
    wanted?.close();
  });
  if (done.signal.reason instanceof UserError) throw done.signal.reason;
}
