import {
  type Advertisement,
  type BackoffOptions,
  type Connection,
  type DeviceFilter,
  stayConnected,
  type Transport,
} from "@sattel/transport";
import type { Driver, Reading, ReadOptions, Sensor, Values } from "./driver.ts";

export interface WatchOptions extends BackoffOptions, ReadOptions {
  /**
   * Narrows the search among the devices that the driver recognises. With a `name`, the driver need not
   * recognise the device.
   */
  readonly filter?: DeviceFilter | undefined;
  /** Called on each link, once the driver has opened it. */
  readonly onOpen?: ((sensor: Sensor, device: Advertisement | undefined) => void) | undefined;
}

/**
 * Finds a sensor and passes each reading to `onReading`, reconnecting when the link is lost. Resolves when the
 * signal aborts or the readings end, and rejects with an error that is not retryable.
 */
export function watchSensor<V extends Values, Options extends object>(
  transport: Transport,
  driver: Driver<V, Options>,
  onReading: (reading: Reading<V>) => unknown,
  options: WatchOptions & Options = {} as WatchOptions & Options,
): Promise<void> {
  const { filter = {} } = options;
  let found: Advertisement | undefined;
  const heardNameless = new Set<string>();
  function where(device: Advertisement): boolean {
    const fits = (filter.name !== undefined || driver.recognises(device)) && (filter.where?.(device) ?? true);
    if (!fits || found) return fits;
    // Many devices give their name only in the scan response, which follows their first advertisement.
    if (device.name === undefined && filter.name === undefined && !heardNameless.has(device.id)) {
      heardNameless.add(device.id);
      return false;
    }
    found = device;
    return true;
  }
  async function use(connection: Connection): Promise<void> {
    const sensor = await driver.open(connection, { name: found?.name, ...options });
    options.onOpen?.(sensor, found);
    for await (const reading of sensor.readings(options)) await onReading(reading);
    await connection.close();
  }
  return stayConnected(transport, { ...filter, where }, use, options);
}
