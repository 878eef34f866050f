import { LIMITS } from "./backend/limits.ts";
import type { Advertisement, OperationOptions, Transport } from "./contract.ts";
import { BluetoothError } from "./errors.ts";
import { canonicalUuid } from "./uuid.ts";

const SEARCH_MS = 10_000;

/** A device must meet every condition that is given. */
export interface DeviceFilter {
  /** Its whole name, its id or its address. Spaces around a name do not count. */
  readonly name?: string | undefined;
  readonly namePrefix?: string | undefined;
  readonly service?: string | undefined;
  /** In dBm. A device whose signal strength is unknown does not meet it. */
  readonly minRssi?: number | undefined;
  readonly where?: ((device: Advertisement) => boolean) | undefined;
}

export interface FindOptions extends OperationOptions {
  /** Listens until the deadline and takes the strongest match, instead of the first. */
  readonly strongest?: boolean | undefined;
}

/** Whether `name` is the device's whole name, its id or its address. */
export function isCalled(device: Advertisement, name: string): boolean {
  return device.name?.trim() === name.trim() || device.id === name || device.address === name.toUpperCase();
}

/**
 * Keeps only the devices heard most recently. Private addresses keep changing, so the map would otherwise grow
 * for ever.
 */
export function remember(devices: Map<string, Advertisement>, device: Advertisement): void {
  devices.set(device.id, device);
  if (devices.size <= LIMITS.knownDevices) return;
  const [oldest] = devices.keys();
  if (oldest !== undefined) devices.delete(oldest);
}

/** Whether the device advertises one of these canonical UUIDs, or data for one. Any device meets an empty list. */
export function offersAny({ services, serviceData }: Advertisement, uuids: readonly string[]): boolean {
  return uuids.length === 0 || uuids.some((uuid) => services.includes(uuid) || serviceData?.[uuid]);
}

export function matcher({
  name,
  namePrefix,
  service,
  minRssi,
  where,
}: DeviceFilter): (device: Advertisement) => boolean {
  const uuids = service === undefined ? [] : [canonicalUuid(service)];
  return (device) =>
    (name === undefined || isCalled(device, name)) &&
    (namePrefix === undefined || (device.name?.startsWith(namePrefix) ?? false)) &&
    offersAny(device, uuids) &&
    (minRssi === undefined || signalOf(device) >= minRssi) &&
    (where?.(device) ?? true);
}

function signalOf({ rssi }: Advertisement): number {
  return rssi ?? -Number.MAX_VALUE;
}

/** Scans until one device fits. Rejects with `not-found` if none has by the deadline. */
export async function findDevice(
  transport: Transport,
  filter: DeviceFilter,
  options: FindOptions = {},
): Promise<Advertisement> {
  const { signal, strongest = false, timeoutMs = SEARCH_MS } = options;
  const matches = matcher(filter);
  const scan = new AbortController();
  const cancel = (): void => scan.abort(signal?.reason);
  let best: Advertisement | undefined;
  const onAdvertisement = (device: Advertisement): void => {
    if (!matches(device)) return;
    if (!best || best.id === device.id || signalOf(device) > signalOf(best)) best = device;
    if (!strongest) scan.abort();
  };

  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);
  try {
    await transport.scan({ signal: scan.signal, durationMs: timeoutMs, onAdvertisement });
  } catch (error) {
    if (signal?.aborted || !scan.signal.aborted) throw error;
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
  if (best) return best;
  const sought =
    filter.name === undefined ? "No matching device" : `No device ${JSON.stringify(filter.name)}`;
  throw new BluetoothError("not-found", `${sought} was heard in ${timeoutMs / 1000} s`);
}
