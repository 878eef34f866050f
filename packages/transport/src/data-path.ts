import { propertiesToWrite, resolveCharacteristic } from "./backend/gatt.ts";
import type {
  Characteristic,
  CharacteristicProperty,
  CharacteristicRef,
  Connection,
  OperationOptions,
  Service,
} from "./contract.ts";
import { BluetoothError } from "./errors.ts";
import { canonicalUuid } from "./uuid.ts";

/** Where a characteristic is. Either UUID may be unknown. */
export interface CharacteristicLocation {
  readonly service?: string | undefined;
  readonly characteristic?: string | undefined;
}

/** @deprecated Use `CharacteristicLocation`. */
export interface Whereabouts extends CharacteristicLocation {}

export interface PlannedWrite extends CharacteristicLocation {
  readonly withResponse?: boolean | undefined;
}

/** The Generic Attribute service. It indicates and often accepts writes, but never carries a device's data. */
const GENERIC_ATTRIBUTE = "00001801-0000-1000-8000-00805f9b34fb";

/**
 * Finds the characteristics to read and write when a description names only some of them. A byte stream has only
 * one, so the names are ignored there. The methods throw if a characteristic is missing or the choice is
 * ambiguous.
 */
export class DataPath {
  readonly #services: readonly Service[];
  readonly #data: CharacteristicLocation;
  readonly #byteStream: boolean;

  constructor(services: readonly Service[], data: CharacteristicLocation, byteStream: boolean = false) {
    this.#services = services;
    this.#data = byteStream ? {} : data;
    this.#byteStream = byteStream;
  }

  /** The characteristics that may notify the data. */
  sources(): Characteristic[] {
    const { service, characteristic: uuid } = this.#data;
    if (uuid === undefined) return this.#offering(service, ["notify", "indicate"]);
    return [resolveCharacteristic(this.#services, { service, uuid }, ["notify", "indicate"])];
  }

  /** What to read from a device that does not notify. */
  readable(): Characteristic {
    const { service, characteristic: uuid } = this.#data;
    if (uuid !== undefined) return resolveCharacteristic(this.#services, { service, uuid }, ["read"]);
    const problem = this.#byteStream
      ? "A serial port cannot be polled by reading"
      : "No characteristic is named for reading";
    throw new BluetoothError("not-supported", problem, { advice: "Poll by a write, or over Bluetooth LE." });
  }

  /**
   * Prepares a write. One that names no characteristic goes to the one that notifies if that takes writes,
   * and else to the only writable one beside it, as on a UART bridge.
   */
  writer(
    connection: Pick<Connection, "write">,
    write: PlannedWrite,
    value: Uint8Array,
  ): (options: OperationOptions) => Promise<void> {
    const { service, characteristic: uuid, withResponse }: PlannedWrite = this.#byteStream ? {} : write;
    const ref = uuid === undefined ? this.#ownTarget(service) : { service, uuid };
    const target = resolveCharacteristic(this.#services, ref, propertiesToWrite(withResponse));
    return (options) => connection.write(target, value, { ...options, withResponse });
  }

  #ownTarget(service: string | undefined): CharacteristicRef {
    const sources = this.sources().filter((source) => source.service !== GENERIC_ATTRIBUTE);
    const targets = sources.flatMap((source) => {
      const writable = this.#offering(service ?? source.service, propertiesToWrite(undefined));
      return writable.includes(source) ? [source] : writable;
    });
    const [only, ...others] = new Set(targets);
    if (only && others.length === 0) return only;
    const problem = only
      ? `The write could go to any of ${[only, ...others].map(({ uuid }) => uuid).join(", ")}`
      : "Nothing beside the characteristic that notifies takes writes";
    throw new BluetoothError("not-supported", problem, { advice: "Name the characteristic to write to." });
  }

  #offering(service: string | undefined, needed: readonly CharacteristicProperty[]): Characteristic[] {
    return this.#services
      .filter(({ uuid }) => service === undefined || uuid === canonicalUuid(service))
      .flatMap(({ characteristics }) => characteristics)
      .filter(({ properties }) => needed.some((property) => properties.includes(property)));
  }
}
