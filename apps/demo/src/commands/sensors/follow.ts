import type { ReadingSource } from "@sattel/devices";
import {
  type Reading,
  type ReadOptions,
  type Sensor,
  type Value,
  watchSensor,
  withoutFalseZeros,
} from "@sattel/devices";
import { type BluetoothError, explain } from "@sattel/transport";
import { warn } from "../../cli/output.ts";
import type { Target } from "./target.ts";

const TRIES_FOR_A_FIRST_READING = 3;

/** Hands on a target's readings until the signal aborts. Once it has answered, lost links are made again. */
export async function follow(
  target: Target,
  options: ReadOptions & { readonly signal: AbortSignal; onLost(): void },
  onReading: (source: ReadingSource, reading: Reading) => Promise<void>,
): Promise<void> {
  const { id, name, simulated, transport } = target;
  let driver = target.driver.name;
  let triesLeft = TRIES_FOR_A_FIRST_READING;
  let lastAddress: Value | undefined;
  function take(heard: Reading): Promise<void> {
    // On a new link, a device may fail to give the address that it gave on the last.
    lastAddress = heard.values.device_id ?? lastAddress;
    const isNameless = heard.values.device_id === null;
    const values = {
      ...withoutFalseZeros(heard.values),
      ...(isNameless && { device_id: lastAddress ?? null }),
    };
    triesLeft = Number.POSITIVE_INFINITY;
    return onReading({ id, name, simulated, driver }, { ...heard, values });
  }
  function onRetry(error: BluetoothError): void {
    options.onLost();
    if (--triesLeft === 0) throw error;
    warn(`Trying again: ${explain(error)}`);
  }
  const onOpen = (sensor: Sensor): void => {
    driver = sensor.driver;
  };

  if (transport)
    return watchSensor(transport, target.driver, take, { ...options, filter: { name: id }, onOpen, onRetry });
  const sensor = await target.open(options);
  onOpen(sensor);
  for await (const reading of sensor.readings(options)) await take(reading);
}
