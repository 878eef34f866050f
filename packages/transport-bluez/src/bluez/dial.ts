import type { BluetoothError } from "@sattel/transport";
import { errorKind } from "../bus/client.ts";
import { DEVICE } from "./api.ts";
import type { Daemon } from "./daemon.ts";
import { translate } from "./errors.ts";

/** BlueZ answers a call first, and announces the end of the link a moment later. */
export const LOSS_REPORT_MS = 1_000;

/** Which of the two BlueZ says depends on whether the socket or the kernel tells it first. */
const CUT_SHORT = /le-connection-abort-by-local|br-connection-canceled/;

export interface Failure {
  readonly error: BluetoothError;
  /**
   * What the failure says of our key. `refused`: BlueZ says that the device refused it. `suspect`: the
   * link came up and ended before it could be used, and this BlueZ gives no reason.
   */
  readonly key: "refused" | "suspect" | "unproven";
}

/** One attempt at a link. Rejects only when the signal aborts. */
export async function dial(daemon: Daemon, path: string, signal: AbortSignal): Promise<Failure | undefined> {
  let cameUp = false;
  let reason: string | undefined;
  const unwatch = daemon.watch((change) => {
    if (change.path !== path) return;
    cameUp ||= daemon.isConnected(path);
    reason ??= change.disconnectReason;
  });
  try {
    await connectOrCancel(daemon, path, signal);
    return undefined;
  } catch (cause) {
    await daemon.until(() => !daemon.isConnected(path), { signal, ms: LOSS_REPORT_MS });
    signal.throwIfAborted();
    const error = translate(cause, "connect-failed");
    if (reason === "org.bluez.Reason.Authentication" || error.message.endsWith("key-missing"))
      return { error, key: "refused" };
    const unexplained = cameUp && reason === undefined && CUT_SHORT.test(error.message);
    return { error, key: unexplained ? "suspect" : "unproven" };
  } finally {
    unwatch();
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

async function connectOrCancel(daemon: Daemon, path: string, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  try {
    await unlessAborted(daemon.call(path, DEVICE, "Connect"), signal);
    await unlessAborted(daemon.refreshConnected(path), signal);
  } catch (error) {
    // Otherwise BlueZ goes on trying, and may make a link that nobody holds.
    if (signal.aborted) await hangUp(daemon, path);
    if (!isUnderWay(error)) throw error;
    if (!(await daemon.until(() => daemon.isConnected(path), { signal }))) throw signal.reason;
  }
}

function unlessAborted(work: Promise<unknown>, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason);
    signal.addEventListener("abort", onAbort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", onAbort));
  });
}

/** Whether another program's connect came first. */
function isUnderWay(error: unknown): boolean {
  const kind = errorKind(error);
  return kind === "InProgress" || kind === "AlreadyConnected" || /already in progress/i.test(`${error}`);
}
