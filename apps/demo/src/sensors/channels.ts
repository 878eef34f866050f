import { Broadcast, type SensorChannel } from "@sattel/app-api";
import { type Driver, type Reading, watchSensor } from "@sattel/devices";
import { cyclingPower } from "@sattel/devices/cycling-power";
import { cyclingSpeedCadence } from "@sattel/devices/cycling-speed-cadence";
import { heartRate } from "@sattel/devices/heart-rate";
import { explain, type Transport } from "@sattel/transport";
import { warn } from "../cli/output.ts";
import type { Source } from "./printers.ts";

/** Each is a device's name, or true for the first such sensor that is heard. */
export interface RiderSensorOptions {
  readonly heartRate?: string | true;
  readonly power?: string | true;
  readonly cadence?: string | true;
}

type Quantities = Readonly<Record<string, number | null>>;
type Units = SensorChannel["units"];
type Publish = ((source: Source, reading: Reading) => void) | undefined;

const KINDS: readonly { option: keyof RiderSensorOptions; driver: Driver; units: Units }[] = [
  { option: "heartRate", driver: heartRate, units: { heart_rate: "bpm" } },
  { option: "power", driver: cyclingPower, units: { power: "W", cadence_rpm: "rpm" } },
  { option: "cadence", driver: cyclingSpeedCadence, units: { cadence_rpm: "rpm" } },
];

export function openChannels(
  transport: Transport,
  options: RiderSensorOptions,
  publish: Publish,
): (SensorChannel & { close(): Promise<void> })[] {
  return KINDS.flatMap(({ option, driver, units }) => {
    const wanted = options[option];
    return wanted === undefined
      ? []
      : [new RiderSensor(transport, driver, units, wanted === true ? undefined : wanted, publish)];
  });
}

/** A driver as the application sees it. It looks for its sensor until it is closed. */
class RiderSensor implements SensorChannel {
  name: string;
  connected = false;
  readonly kind: string;
  readonly units: Units;
  readonly simulated: boolean;
  readonly #readings = new Broadcast<Quantities>();
  readonly #changes = new Broadcast<void>();
  readonly #stop = new AbortController();
  readonly #watching: Promise<void>;

  constructor(
    transport: Transport,
    driver: Driver,
    units: Units,
    name: string | undefined,
    publish: Publish,
  ) {
    this.name = name ?? driver.name;
    this.kind = driver.name;
    this.units = units;
    this.simulated = transport.abilities.simulated;
    let id = this.name;
    const onReading = (reading: Reading): void => {
      this.#readings.send(quantitiesOf(reading, units));
      publish?.({ id, name: this.name, driver: this.kind, simulated: this.simulated }, reading);
    };
    this.#watching = watchSensor(transport, driver, onReading, {
      signal: this.#stop.signal,
      filter: { name },
      onOpen: (_, device) => {
        id = device?.id ?? id;
        this.name = device?.name?.trim() ?? this.name;
        this.#setConnected(true);
      },
      onRetry: () => this.#setConnected(false),
    }).catch((error) => {
      this.#setConnected(false);
      warn(`Going on without ${this.name}: ${explain(error)}`);
    });
  }

  onReading(listener: (values: Quantities) => void): () => void {
    return this.#readings.listen(listener);
  }

  onChange(listener: () => void): () => void {
    return this.#changes.listen(listener);
  }

  close(): Promise<void> {
    this.#stop.abort();
    return this.#watching;
  }

  #setConnected(connected: boolean): void {
    if (connected === this.connected) return;
    this.connected = connected;
    this.#changes.send();
  }
}

/** A strap that has lost the skin still sends a number. */
function quantitiesOf({ values }: Reading, units: Units): Quantities {
  const measured = (value: unknown): number | null =>
    typeof value === "number" && values.contact !== false ? value : null;
  return Object.fromEntries(Object.keys(units).map((key) => [key, measured(values[key])]));
}
