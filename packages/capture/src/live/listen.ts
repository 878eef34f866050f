import { CONTROLLER_PREFIX } from "@sattel/protocol";
import {
  type BluetoothError,
  type Connection,
  type DeviceFilter,
  findDevice,
  retry,
  systemClock,
  type Transport,
} from "@sattel/transport";
import type { Listening, ListenOptions } from "./listen-options.ts";
import { ListeningSession } from "./session.ts";

export interface Listened extends Listening {
  /** Set if the link was lost before the end. */
  readonly lost?: BluetoothError | undefined;
}

/**
 * Finds a device and subscribes to every characteristic that notifies, pairing if needed. It always
 * disconnects at the end.
 */
export async function listenToAll(
  transport: Transport,
  filter: DeviceFilter,
  options: ListenOptions = {},
): Promise<Listened> {
  const { signal, profile, clock = systemClock } = options;
  const device = await findDevice(transport, filter, { signal });
  const connection = await retry(() => transport.connect(device.id, { signal }), { clock, signal });
  const session = new ListeningSession(connection, transport, options);
  try {
    if (profile?.device.pair || device.name?.startsWith(CONTROLLER_PREFIX)) await session.pair();
    const subscriptions = await session.start();
    const listening = { device, paired: connection.paired, ...subscriptions };
    options.onListening?.(listening);
    return { ...listening, lost: await endOf(connection, options) };
  } finally {
    await session.stop();
    await connection.close();
  }
}

/** Waits for the end of the listening, and gives the error if that was a lost link. */
async function endOf(
  connection: Connection,
  { signal, durationMs, clock = systemClock }: ListenOptions,
): Promise<BluetoothError | undefined> {
  let finish = (): void => {};
  const finished = new Promise<undefined>((resolve) => {
    finish = () => resolve(undefined);
  });
  const cancelTimer = durationMs === undefined ? undefined : clock.after(durationMs, finish);
  signal?.addEventListener("abort", finish);
  if (signal?.aborted) finish();
  const end = await Promise.race([connection.ended, finished]);
  cancelTimer?.();
  signal?.removeEventListener("abort", finish);
  return end?.reason === "lost" ? end.error : undefined;
}
