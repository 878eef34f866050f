import { type BluetoothError, sleep, unlessAborted } from "@sattel/transport";
import { errorKind } from "../bus/client.ts";
import { DEVICE, deviceId, isBonded } from "./api.ts";
import type { Attempt, Radio } from "./bearer.ts";
import type { Daemon } from "./daemon.ts";
import { translate } from "./errors.ts";
import { locate } from "./locate.ts";
import { cutShort, dialledOverClassic, staleBond } from "./problems.ts";

/** BlueZ answers a call first, and announces the end of the link a moment later. */
export const LOSS_REPORT_MS = 1_000;
/** What BlueZ 5.83 and later say when the device no longer has our key. */
export const KEY_REFUSED = "org.bluez.Reason.Authentication";
/** Lets a burst of interference pass, and the device start advertising again. */
const PAUSE_MS = 300;

/**
 * BlueZ's messages for an aborted connect. Which of the first two appears depends on whether the socket or the
 * kernel reports it first, and older versions give the third. None gives the cause: a forgotten bond looks like
 * interference, which can strike many times in a row.
 * https://github.com/project-chip/connectedhomeip/issues/26118
 */
const CUT_SHORT = /le-connection-abort-by-local|br-connection-canceled|Software caused connection abort/;

/**
 * Tries to connect until it succeeds, the signal aborts, or a failure is permanent. Resolves with the device's
 * path.
 */
export async function dial(radio: Radio, id: string, { signal, setback }: Attempt): Promise<string> {
  const { daemon } = radio;
  for (;;) {
    const path = await locate(radio, id, signal);
    if (await hasLiveLink(daemon, path, signal)) return path;
    const failure = await dialOnce(daemon, path, signal);
    if (!failure) return path;
    setback(failure);
    await sleep(daemon.clock, PAUSE_MS, signal);
  }
}

/** Ends a link, or an attempt at one. Never rejects. */
export async function hangUp(daemon: Daemon, path: string): Promise<void> {
  try {
    await daemon.call(path, DEVICE, "Disconnect");
    await daemon.until(() => !daemon.isConnected(path), { ms: LOSS_REPORT_MS });
  } catch {
    // The device, or bluetoothd, has gone already.
  }
}

/** A link on which nothing has been discovered yet may be another program's attempt, about to fail. */
async function hasLiveLink(daemon: Daemon, path: string, signal: AbortSignal): Promise<boolean> {
  const decided = (): boolean =>
    !daemon.isConnected(path) || daemon.devices.get(path)?.ServicesResolved === true;
  await daemon.until(decided, { signal, ms: LOSS_REPORT_MS });
  signal.throwIfAborted();
  return daemon.isConnected(path);
}

/** Resolves with nothing on success, or with an error that is worth a retry. Rejects with any other error. */
async function dialOnce(
  daemon: Daemon,
  path: string,
  signal: AbortSignal,
): Promise<BluetoothError | undefined> {
  const id = deviceId(path);
  let reason: string | undefined;
  const unwatch = daemon.watch((change) => {
    if (change.path === path) reason ??= change.disconnectReason;
  });
  let error: BluetoothError | undefined;
  try {
    await unlessAborted(daemon.call(path, DEVICE, "Connect"), signal);
    await unlessAborted(daemon.refreshConnected(path), signal);
    if (daemon.isConnected(path)) return undefined;
  } catch (cause) {
    error = translate(cause, "connect-failed");
    // That attempt is another program's, so it is not ours to end.
    if (isUnderWay(cause)) return error;
    await endAttempt(daemon, path, signal);
  } finally {
    unwatch();
  }
  const bonded = isBonded(daemon.devices.get(path));
  if (bonded && (reason === KEY_REFUSED || error?.message.endsWith("key-missing")))
    throw staleBond(id, error);
  if (!error || CUT_SHORT.test(error.message)) return cutShort(id, bonded, error);
  throw error.message.includes("br-connection-") ? dialledOverClassic(error.message, error) : error;
}

/** BlueZ goes on with an attempt that we gave up, and keeps the Classic link of one that found no profile. */
async function endAttempt(daemon: Daemon, path: string, signal: AbortSignal): Promise<void> {
  const isOver = await daemon.until(() => !daemon.isConnected(path), { signal, ms: LOSS_REPORT_MS });
  if (!isOver || signal.aborted) await hangUp(daemon, path);
  signal.throwIfAborted();
}

function isUnderWay(error: unknown): boolean {
  const kind = errorKind(error);
  return kind === "InProgress" || kind === "AlreadyConnected" || /already in progress/i.test(`${error}`);
}
