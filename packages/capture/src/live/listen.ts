import { CONTROLLER_PREFIX, type MatProfile, type ProfilePoll } from "@sattel/protocol";
import {
  type Advertisement,
  type BluetoothError,
  type Characteristic,
  type Clock,
  type Connection,
  type DeviceFilter,
  findDevice,
  type PlannedWrite,
  retry,
  systemClock,
  type Transport,
  type Whereabouts,
} from "@sattel/transport";
import type { CapturedPacket } from "../capture.ts";
import { ListeningSession } from "./session.ts";

/** A write without a characteristic goes to the device's data characteristic. */
export type ListenWrite = PlannedWrite & { readonly hex: string };

/** A poll by reading must name the characteristic to read, unless the profile does. */
export type ListenPoll = ProfilePoll &
  Whereabouts & {
    /** A pause this long ends an answer. Give it if there is no profile to detect the end of an image. */
    readonly pauseMs?: number | undefined;
  };

export interface ListenOptions {
  /**
   * Aborting ends the listening. If listening has not begun yet, the call rejects with the code `cancelled`.
   */
  readonly signal?: AbortSignal | undefined;
  /** Counts from `onListening`. Without it, only the signal or a lost link ends the listening. */
  readonly durationMs?: number | undefined;
  /**
   * Sent in order after subscribing. Only these, the poll and the profile's writes are ever sent to the
   * device.
   */
  readonly writes?: readonly ListenWrite[] | undefined;
  /** The device is paired, started, polled and stopped as this says. */
  readonly profile?: MatProfile | undefined;
  /** Overrides the profile's poll. */
  readonly poll?: ListenPoll | undefined;
  /** Called when polls stay unanswered. */
  readonly onProblem?: ((problem: string) => void) | undefined;
  readonly onPacket?: ((packet: CapturedPacket) => void) | undefined;
  /** Called when all subscriptions and writes are done. Packets may arrive before that. */
  readonly onListening?: ((listening: Listening) => void) | undefined;
  readonly clock?: Clock | undefined;
}

export interface Listening {
  readonly device: Advertisement;
  readonly paired: boolean;
  readonly subscribed: readonly Characteristic[];
  readonly refused: readonly { readonly characteristic: Characteristic; readonly error: BluetoothError }[];
}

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
