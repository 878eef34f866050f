import { CONTROLLER_PREFIX, fromHex, type ProfileWrite } from "@sattel/protocol";
import {
  type Advertisement,
  BluetoothError,
  type Characteristic,
  type Clock,
  type Connection,
  type DeviceFilter,
  findDevice,
  retry,
  systemClock,
  type Transport,
} from "@sattel/transport";
import type { CapturedPacket } from "../capture.ts";
import { attributeOf, NOTIFYING, offering } from "./attributes.ts";

export interface ListenOptions {
  /** Aborting ends the listening. Before that has begun, it rejects with the code `cancelled`. */
  readonly signal?: AbortSignal | undefined;
  /** Counts from `onListening`. Without it, only the signal or a lost link ends the listening. */
  readonly durationMs?: number | undefined;
  /** Sent in order after subscribing. Nothing else is written. */
  readonly writes?: readonly ProfileWrite[] | undefined;
  readonly onPacket?: ((packet: CapturedPacket) => void) | undefined;
  /** Called once all is subscribed and written. Packets may come before. */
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

/** Insufficient authentication, authorization, key size and encryption. */
const SECURITY_REFUSALS = [0x05, 0x08, 0x0c, 0x0f];

/** Finds a device and subscribes to all that notifies, pairing where needed. Leaves no link open. */
export async function listenToAll(
  transport: Transport,
  filter: DeviceFilter,
  options: ListenOptions = {},
): Promise<Listened> {
  const { signal, clock = systemClock } = options;
  const device = await findDevice(transport, filter, { signal });
  const connection = await retry(() => transport.connect(device.id, { signal }), { clock, signal });
  try {
    const session = new Session(connection, transport.abilities.pairing !== "system", options);
    if (device.name?.startsWith(CONTROLLER_PREFIX)) await session.pair();
    const subscriptions = await session.subscribe();
    await session.write();
    const listening = { device, paired: connection.paired, ...subscriptions };
    options.onListening?.(listening);
    return { ...listening, lost: await endOf(connection, options) };
  } finally {
    await connection.close();
  }
}

class Session {
  readonly #connection: Connection;
  readonly #options: ListenOptions;
  #mayPair: boolean;

  constructor(connection: Connection, canPair: boolean, options: ListenOptions) {
    this.#connection = connection;
    this.#mayPair = canPair;
    this.#options = options;
  }

  /** Tries once at most, and tells whether it paired just now. */
  async pair(): Promise<boolean> {
    if (!this.#mayPair || this.#connection.paired) return false;
    this.#mayPair = false;
    await this.#connection.pair({ signal: this.#options.signal });
    return true;
  }

  /** One characteristic that refuses is no reason to give up the others. */
  async subscribe(): Promise<Pick<Listening, "subscribed" | "refused">> {
    const { signal, onPacket, clock = systemClock } = this.#options;
    const sources = offering(await this.#secured(() => this.#connection.discover({ signal })), NOTIFYING);
    const start = clock.now();
    const subscribed: Characteristic[] = [];
    const refused: Listening["refused"][number][] = [];
    for (const characteristic of sources) {
      const attribute = attributeOf(characteristic, sources);
      const hear = (value: Uint8Array): void => onPacket?.({ t: clock.now() - start, ...attribute, value });
      try {
        await this.#secured(() => this.#connection.subscribe(characteristic, hear, { signal }));
        subscribed.push(characteristic);
      } catch (thrown) {
        const error = BluetoothError.from(thrown);
        if (error.code === "cancelled" || error.code === "link-lost") throw error;
        refused.push({ characteristic, error });
      }
    }
    if (subscribed.length > 0) return { subscribed, refused };
    throw (
      refused[0]?.error ??
      new BluetoothError("no-such-characteristic", "Nothing on the device notifies", {
        advice: "Check that it is the right device.",
      })
    );
  }

  async write(): Promise<void> {
    const { signal, writes = [] } = this.#options;
    for (const { service, characteristic: uuid, hex, withResponse } of writes) {
      await this.#secured(() =>
        this.#connection.write({ service, uuid }, fromHex(hex), { signal, withResponse }),
      );
    }
  }

  async #secured<T>(operation: () => Promise<T>): Promise<T> {
    try {
      return await operation();
    } catch (error) {
      const wantsPairing = error instanceof BluetoothError && SECURITY_REFUSALS.includes(error.attCode ?? 0);
      if (wantsPairing && (await this.pair())) return operation();
      throw error;
    }
  }
}

async function endOf(
  connection: Connection,
  { signal, durationMs, clock = systemClock }: ListenOptions,
): Promise<BluetoothError | undefined> {
  const close = (): void => void connection.close();
  const cancelTimer = durationMs === undefined ? undefined : clock.after(durationMs, close);
  signal?.addEventListener("abort", close);
  if (signal?.aborted) close();
  const end = await connection.ended;
  cancelTimer?.();
  signal?.removeEventListener("abort", close);
  return end.reason === "lost" ? end.error : undefined;
}
