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

/** Either UUID may be unknown. */
export interface CharacteristicLocation {
  readonly service?: string | undefined;
  readonly characteristic?: string | undefined;
}

/** @deprecated Use `CharacteristicLocation`. */
export interface Whereabouts extends CharacteristicLocation {}

export interface PlannedWrite extends CharacteristicLocation {
  readonly withResponse?: boolean | undefined;
}

/** It indicates, and often takes writes, but only about the link itself. */
const GENERIC_ATTRIBUTE = "00001801-0000-1000-8000-00805f9b34fb";

/**
 * The way to and from a device's data, where a description names only some of the characteristics. On a byte
 * stream there is only one, so the names are ignored. What cannot be found, or only guessed, throws.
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

  /** All that may notify the data. */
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
      : "Nothing is named to read";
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
