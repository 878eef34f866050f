import type { Advertisement, Clock, Connection, Transport } from "@sattel/transport";
import type { Driver, Reading } from "./driver.ts";
import { DeviceError } from "./errors.ts";
import { watchSensor } from "./watch.ts";

interface Search {
  /** A device that is named is never passed over. */
  readonly name: string | undefined;
  readonly where: ((device: Advertisement) => boolean) | undefined;
  /** A device is suitable once a reading has one of these keys, even without a value. */
  readonly keys: readonly string[];
  readonly clock: Clock;
  readonly signal: AbortSignal;
  onOpen(device: Advertisement | undefined, driver: Driver): void;
  onReading(reading: Reading): void;
  onRetry(): void;
  onPassOver(): void;
}

/** A combined sensor may send wheel data and crank data in turn, so one reading proves nothing. */
const TRIAL_MS = 4000;
/** A device gets another trial after this, since many can be switched between speed and cadence. */
const PASS_OVER_MS = 60_000;

/** Like `watchSensor`, but it looks further when a device turns out to be of another kind. */
export async function watchSuitable(
  transport: Transport,
  drivers: readonly [Driver, ...Driver[]],
  search: Search,
): Promise<void> {
  const { name, keys, clock, signal, onRetry } = search;
  const passedOverAt = new Map<string, number>();
  const candidates = new Map<string, Advertisement>();
  let found: Advertisement | undefined;
  let [used] = drivers;
  let onTrial = name === undefined && keys.length > 0;
  let firstReadingAt: number | undefined;

  function where(device: Advertisement): boolean {
    for (const [id, t] of passedOverAt) if (clock.now() - t >= PASS_OVER_MS) passedOverAt.delete(id);
    const fits = name !== undefined || (!passedOverAt.has(device.id) && (search.where?.(device) ?? true));
    if (fits && !found) candidates.set(device.id, device);
    return fits;
  }
  const anyDriver: Driver = {
    ...used,
    recognises: (device) => drivers.some((driver) => driver.recognises(device)),
    async open(connection, options) {
      found ??= candidates.get(connection.deviceId);
      candidates.clear();
      firstReadingAt = undefined;
      used = await driverFor(connection, found, drivers);
      return used.open(connection, options);
    },
  };
  function take(reading: Reading): void {
    firstReadingAt ??= reading.t;
    if (keys.some((key) => reading.values[key] !== undefined)) onTrial = false;
    if (onTrial && reading.t - firstReadingAt >= TRIAL_MS) {
      throw new DeviceError("unknown-device", `The device sends no ${keys.join(" or ")}`);
    }
    search.onReading(reading);
  }

  for (;;) {
    try {
      return await watchSensor(transport, anyDriver, take, {
        clock,
        signal,
        filter: { name, where },
        onOpen: () => search.onOpen(found, used),
        onRetry,
      });
    } catch (error) {
      if (!(onTrial && found && error instanceof DeviceError && error.code === "unknown-device")) throw error;
      passedOverAt.set(found.id, clock.now());
      found = undefined;
      search.onPassOver();
    }
  }
}

/** Chooses by the services that the device has, since it need not advertise them all. */
async function driverFor(
  connection: Connection,
  device: Advertisement | undefined,
  drivers: readonly [Driver, ...Driver[]],
): Promise<Driver> {
  if (!device || drivers.length === 1) return drivers[0];
  const services = (await connection.discover()).map(({ uuid }) => uuid);
  return drivers.find((driver) => driver.recognises({ ...device, services })) ?? drivers[0];
}
