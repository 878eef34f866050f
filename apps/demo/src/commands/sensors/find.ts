import { type Advertisement, isCalled, type Transport } from "@sattel/transport";
import { warn } from "../../cli/output.ts";
import { UserError } from "../../cli/user-error.ts";

interface Search {
  readonly minRssi?: number | undefined;
  /** The device will be changed, so a doubt about which one is meant is a refusal. */
  readonly toChange?: boolean | undefined;
  readonly signal: AbortSignal;
}

const SEARCH_MS = 10_000;
/** How long to listen for a second match: after a part of a name, and after the whole name of a device to change. */
const RIVAL_WAIT_MS = 4000;
const NAMESAKE_WAIT_MS = 2000;
const MAX_LISTED = 8;

/** Finds a device by its id, address or whole name, or else by a part of a name that only one device has. */
export async function findSensor(transport: Transport, name: string, search: Search): Promise<Advertisement> {
  const { minRssi, toChange } = search;
  const { matches, tooWeak } = await listen(transport, name, search);
  const whole = matches.filter((device) => isCalled(device, name));
  const fitting = whole.length > 0 ? whole : matches;
  const [found] = fitting;
  const sought = JSON.stringify(name);
  if (!found) {
    const weak = tooWeak ? ` at ${minRssi} dBm or more. ${describe(tooWeak)} does not meet --min-rssi` : "";
    throw new UserError(
      `No device ${sought} was heard in ${SEARCH_MS / 1000} s${weak || '. "sattel scan" lists those in range'}`,
    );
  }
  if (fitting.length > 1) {
    const listed = fitting.slice(0, MAX_LISTED).map(describe).join(", ");
    throw new UserError(
      `${sought} fits several devices: ${listed}. Give ${whole.length > 0 ? "" : "a whole name or "}an address`,
    );
  }
  if (whole.length > 0) return found;
  // The device that was meant may be switched off, while a neighbour has a longer name.
  if (toChange)
    throw new UserError(
      `${sought} is only a part of ${describe(found)}. To change a device, give its whole name or its address`,
    );
  warn(`Using ${describe(found)}`);
  return found;
}

async function listen(transport: Transport, name: string, { minRssi, toChange, signal }: Search) {
  const part = name.trim().toLowerCase();
  const matches = new Map<string, Advertisement>();
  const enough = new AbortController();
  const timers = new Map<number, NodeJS.Timeout>();
  let tooWeak: Advertisement | undefined;
  function stopIn(waitMs: number): void {
    if (waitMs === 0) enough.abort();
    else if (!timers.has(waitMs))
      timers.set(
        waitMs,
        setTimeout(() => enough.abort(), waitMs),
      );
  }
  function onAdvertisement(device: Advertisement): void {
    const isWhole = isCalled(device, name);
    if (enough.signal.aborted || !(isWhole || (part && device.name?.toLowerCase().includes(part)))) return;
    if (minRssi !== undefined && (device.rssi ?? Number.NEGATIVE_INFINITY) < minRssi) {
      tooWeak = device;
      return;
    }
    matches.set(device.id, device);
    if (isWhole) stopIn(toChange && device.name?.trim() === name.trim() ? NAMESAKE_WAIT_MS : 0);
    else if (!toChange) stopIn(RIVAL_WAIT_MS);
  }
  try {
    await transport.scan({
      signal: AbortSignal.any([signal, enough.signal]),
      durationMs: SEARCH_MS,
      onAdvertisement,
    });
  } catch (error) {
    if (signal.aborted || !enough.signal.aborted) throw error;
  } finally {
    for (const timer of timers.values()) clearTimeout(timer);
  }
  return { matches: [...matches.values()], tooWeak };
}

function describe({ name, address, id, rssi }: Advertisement): string {
  return `${name?.trim() ?? "A device"} (${address ?? id}${rssi === undefined ? "" : `, ${rssi} dBm`})`;
}
