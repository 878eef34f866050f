import { type Advertisement, type Clock, systemClock, type Transport } from "@sattel/transport";
import type { Driver, Reading } from "./driver.ts";
import { withoutFalseZeros } from "./false-zeros.ts";
import { watchSuitable } from "./watch-suitable.ts";

type Quantities = Readonly<Record<string, number | null>>;

/** Which device and driver a reading came from. */
export interface ReadingSource {
  readonly id: string;
  readonly name: string;
  readonly driver: string;
  readonly simulated: boolean;
}

export interface ChannelOptions {
  /** The quantities to pass on, each with its unit, such as `{ heart_rate: "bpm" }`. */
  readonly units: Readonly<Record<string, string>>;
  /**
   * The device's name, address or id. Without it, the first one that the driver recognises is taken, unless it
   * turns out to send none of the quantities.
   */
  readonly name?: string | undefined;
  /** Narrows the search when there is no `name`. */
  readonly where?: ((device: Advertisement) => boolean) | undefined;
  /** Drivers for devices that give the same quantities through another service, in order of preference. */
  readonly alternatives?: readonly Driver[] | undefined;
  /** Gets each whole reading. */
  readonly onReading?: ((source: ReadingSource, reading: Reading) => void) | undefined;
  /** Told when the link to the device with this id is lost. */
  readonly onLost?: ((deviceId: string) => void) | undefined;
  /** Told of an error that no reconnect can cure. The channel then stays disconnected. */
  readonly onGiveUp?: ((name: string, error: unknown) => void) | undefined;
  readonly clock?: Clock | undefined;
}

/** It fits the `SensorChannel` of `@sattel/app-api`. */
export interface DriverChannel {
  readonly name: string;
  readonly kind: string;
  readonly units: ChannelOptions["units"];
  readonly simulated: boolean;
  readonly connected: boolean;
  onReading(listener: (values: Quantities) => void): () => void;
  onChange(listener: () => void): () => void;
  close(): Promise<void>;
}

/** Makes a driver a sensor channel for an application. It looks for its sensor until it is closed. */
export function sensorChannel(transport: Transport, driver: Driver, options: ChannelOptions): DriverChannel {
  const { units, name, where, alternatives = [], onReading, onGiveUp, clock = systemClock } = options;
  const readers = new Set<(values: Quantities) => void>();
  const watchers = new Set<() => void>();
  const stop = new AbortController();
  const channel = {
    name: name ?? driver.name,
    kind: driver.name,
    units,
    simulated: transport.abilities.simulated,
    connected: false,
    onReading: (listener: (values: Quantities) => void) => listen(readers, listener),
    onChange: (listener: () => void) => listen(watchers, listener),
    close(): Promise<void> {
      stop.abort();
      return watching;
    },
  };
  let id = channel.name;

  function setConnected(connected: boolean): void {
    if (connected === channel.connected) return;
    channel.connected = connected;
    if (!connected) options.onLost?.(id);
    for (const watcher of [...watchers]) watcher();
  }
  function take(heard: Reading): void {
    const reading = { ...heard, values: withoutFalseZeros(heard.values) };
    const quantities = quantitiesOf(reading, units);
    for (const reader of [...readers]) reader(quantities);
    onReading?.({ id, name: channel.name, driver: channel.kind, simulated: channel.simulated }, reading);
  }
  function onOpen(device: Advertisement | undefined, used: Driver): void {
    id = device?.id ?? id;
    channel.name = device?.name?.trim() ?? channel.name;
    channel.kind = used.name;
    setConnected(true);
  }
  function onPassOver(): void {
    channel.name = channel.kind = driver.name;
    setConnected(false);
  }
  const watching = watchSuitable(transport, [driver, ...alternatives], {
    name,
    where,
    keys: Object.keys(units),
    clock,
    signal: stop.signal,
    onReading: take,
    onOpen,
    onPassOver,
    onRetry: () => setConnected(false),
  }).catch((error) => {
    setConnected(false);
    onGiveUp?.(channel.name, error);
  });
  return channel;
}

export function listen<Listener>(listeners: Set<Listener>, listener: Listener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** A strap that has lost contact with the skin still sends a number, which must not count. */
function quantitiesOf({ values }: Reading, units: ChannelOptions["units"]): Quantities {
  const measured = (value: unknown): number | null =>
    typeof value === "number" && values.contact !== false ? value : null;
  // A key that this packet lacks is left out, so that it keeps its value until that is stale.
  const carried = Object.keys(units).filter((key) => values[key] !== undefined);
  return Object.fromEntries(carried.map((key) => [key, measured(values[key])]));
}
