import { LIMITS } from "./backend/limits.ts";
import { type Clock, systemClock } from "./clock.ts";
import type {
  Advertisement,
  Connection,
  DisposableConnection,
  DisposableTransport,
  OperationOptions,
  ScanOptions,
  Transport,
} from "./contract.ts";
import { bounded, ignore } from "./deadline.ts";
import { type Disposes, disposable } from "./disposable.ts";
import { offersAny, remember } from "./find.ts";
import { borrow } from "./lease.ts";
import { canonicalUuid } from "./uuid.ts";

interface SharedLink {
  readonly connecting: Promise<Connection>;
  readonly giveUp: AbortController;
  users: number;
}

/**
 * Lets several users connect to one device, such as two drivers to one trainer. Each gets a connection
 * of its own to subscribe on and to close, and the link stays up until the last has closed.
 */
export function shareLinks(
  transport: Transport,
  { clock = systemClock }: { clock?: Clock | undefined } = {},
): DisposableTransport {
  const links = new Map<string, SharedLink>();
  const closing = new Map<string, Promise<void>>();
  const known = new Map<string, Advertisement>();
  const scans = new Set<(deviceId: string) => void>();

  function open(deviceId: string, timeoutMs: number): SharedLink {
    const giveUp = new AbortController();
    const dial = (): Promise<Connection> => transport.connect(deviceId, { signal: giveUp.signal, timeoutMs });
    const link = { connecting: closing.get(deviceId)?.then(dial) ?? dial(), giveUp, users: 0 };
    const forget = (): void => void (links.get(deviceId) === link && links.delete(deviceId));
    links.set(deviceId, link);
    link.connecting.then((connection) => {
      for (const report of scans) report(deviceId);
      return connection.ended.then(forget);
    }, forget);
    return link;
  }

  async function leave(deviceId: string, link: SharedLink): Promise<void> {
    if (--link.users > 0) return;
    if (links.get(deviceId) === link) links.delete(deviceId);
    link.giveUp.abort();
    const closed = link.connecting.then((connection) => connection.close(), ignore);
    closing.set(deviceId, closed);
    await closed;
    if (closing.get(deviceId) === closed) closing.delete(deviceId);
  }

  async function connect(
    deviceId: string,
    { signal, timeoutMs }: OperationOptions = {},
  ): Promise<DisposableConnection> {
    // One user's short deadline must not end the attempt for the others.
    const link = links.get(deviceId) ?? open(deviceId, Math.max(timeoutMs ?? 0, LIMITS.connectMs));
    link.users++;
    try {
      const connection = await bounded("Connecting", { clock, signal, timeoutMs }, () => link.connecting);
      return borrow(connection, clock, () => leave(deviceId, link));
    } catch (error) {
      void leave(deviceId, link);
      throw error;
    }
  }

  /** A connected device stops advertising, so a later user could not find it unless it is listed here. */
  async function scan(options: ScanOptions = {}): Promise<Advertisement[]> {
    const services = (options.services ?? []).map(canonicalUuid);
    const held = new Map<string, Advertisement>();
    const onAdvertisement = (device: Advertisement): void => {
      known.delete(device.id);
      remember(known, device);
      options.onAdvertisement?.(device);
    };
    const report = (deviceId: string): void => {
      const last = known.get(deviceId);
      if (!last || options.signal?.aborted || !offersAny(last, services)) return;
      const device = { ...last, connected: true };
      held.set(deviceId, device);
      try {
        onAdvertisement(device);
      } catch (error) {
        console.error(error);
      }
    };
    scans.add(report);
    try {
      for (const deviceId of [...links.keys()]) report(deviceId);
      for (const device of await transport.scan({ ...options, onAdvertisement })) held.set(device.id, device);
      return [...held.values()];
    } finally {
      scans.delete(report);
    }
  }

  const shared: Omit<DisposableTransport, keyof Disposes> = {
    get name() {
      return transport.name;
    },
    get abilities() {
      return transport.abilities;
    },
    status: (options) => transport.status(options),
    onStatus: (listener) => transport.onStatus(listener),
    scan,
    connect,
    ...(transport.unpair && { unpair: transport.unpair.bind(transport) }),
    ...(transport.bonds && { bonds: transport.bonds.bind(transport) }),
    close: (options) => transport.close(options),
  };
  return disposable(shared, "close");
}
