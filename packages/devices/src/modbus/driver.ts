import { type Clock, type Connection, canonicalUuid, type LinkEnd, systemClock } from "@sattel/transport";
import { disposableSensor } from "../disposable-sensor.ts";
import type { DisposableDriver, DisposableSensor, Driver, OpenOptions, Sensor, Values } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import { type BridgeUuids, modbusOverBluetooth } from "./bluetooth.ts";
import type { Modbus, RequestOptions } from "./bus.ts";
import { type ChooseMap, parseReply } from "./parse.ts";
import { pollRegisters } from "./poll.ts";
import { chosenAddresses, onlyAddress, pollAddresses } from "./readings.ts";
import type { RegisterMap } from "./register-map.ts";

export interface ModbusOptions {
  /** Each address gives its own reading, identified by `device_id`. Changing a setting needs exactly one address. */
  readonly addresses?: readonly number[] | undefined;
  readonly uuids?: BridgeUuids | undefined;
  /** From `parseRegisterList`. Replaces the driver's own reads. */
  readonly registers?: RegisterMap | undefined;
  readonly timeoutMs?: number | undefined;
}

/** How a serial port frames its bytes. */
export interface SerialFormat {
  readonly baudRate?: number | undefined;
  readonly parity?: "none" | "even" | "odd" | undefined;
  /** RTU frames need 8. */
  readonly dataBits?: 5 | 6 | 7 | 8 | undefined;
  readonly stopBits?: 1 | 2 | undefined;
}

export interface ModbusDriver<V extends Values = Values, Options extends object = ModbusOptions>
  extends Driver<V, Options> {
  /** What its devices use on a serial port. Pass it to `openModbusWire`. */
  readonly serial?: SerialFormat | undefined;
  /** Runs on any bus, such as a wire. Whoever opened the bus closes it. */
  openModbus(bus: Modbus, options?: OpenOptions & Options): Promise<Sensor<V>>;
}

/** The type of Sattel's own Modbus drivers, whose sensors `await using` closes. */
export interface DisposableModbusDriver<V extends Values = Values, Options extends object = ModbusOptions>
  extends DisposableDriver<V, Options> {
  /** What its devices use on a serial port. Pass it to `openModbusWire`. */
  readonly serial?: SerialFormat | undefined;
  /** Runs on any bus, such as a wire. Whoever opened the bus closes it. */
  openModbus(bus: Modbus, options?: OpenOptions & Options): Promise<DisposableSensor<V>>;
}

export interface MappedDevice extends Pick<ModbusDriver, "name" | "settings" | "recognises" | "serial"> {
  readonly address: number;
  /** If this is a function, it is used by `parse` only, and polling needs the option `registers`. */
  readonly map: RegisterMap | ChooseMap;
  /** Used in place of the default ones on a device that has them. */
  readonly uuids?: BridgeUuids | undefined;
  set(bus: Modbus, address: number, key: string, value: string, options: RequestOptions): Promise<Values>;
}

const POLL_INTERVAL_MS = 5000;

/** A whole driver for a device that one register map describes. */
export function mappedDriver<V extends Values>(device: MappedDevice): DisposableModbusDriver<V> {
  const { name, settings, recognises, serial, map } = device;
  return {
    name,
    settings,
    recognises,
    serial,
    parse: (packets, context) => parseReply(context?.registers ?? map, packets, context) as V,
    openModbus: async (bus, options = {}) =>
      disposableSensor(mappedSensor(device, bus, options) as Sensor<V>),
    async open(connection, options = {}) {
      const uuids = options.uuids ?? (await ifOffered(connection, device.uuids, options.signal));
      const bus = await modbusOverBluetooth(connection, { ...options, uuids });
      return disposableSensor(mappedSensor(device, bus, options, connection.ended) as Sensor<V>, bus);
    },
  };
}

async function ifOffered(
  connection: Connection,
  uuids: BridgeUuids | undefined,
  signal: AbortSignal | undefined,
) {
  if (!uuids) return undefined;
  const services = await connection.discover({ signal });
  const offered = services.flatMap(({ characteristics }) => characteristics.map(({ uuid }) => uuid));
  return [uuids.write, uuids.notify].every((uuid) => offered.includes(canonicalUuid(uuid)))
    ? uuids
    : undefined;
}

function mappedSensor(
  device: MappedDevice,
  bus: Modbus,
  options: ModbusOptions & { readonly clock?: Clock | undefined },
  ended?: Promise<LinkEnd>,
): Sensor {
  const { clock = systemClock, registers: map = device.map, timeoutMs } = options;
  const addresses = chosenAddresses(options, device.address);
  async function poll(address: number, signal: AbortSignal | undefined) {
    if (typeof map === "function") {
      throw new DeviceError(
        "invalid",
        `The ${device.name} driver needs a list of the registers to read. Give \`registers\``,
      );
    }
    const reading = await pollRegisters(bus, address, map, { signal, timeoutMs });
    return { ...reading, values: { device_id: address, ...reading.values } };
  }
  return {
    driver: device.name,
    readings: (how) => pollAddresses({ addresses, poll, clock, ended, intervalMs: POLL_INTERVAL_MS }, how),
    set: async (key, value, how) =>
      device.set(bus, onlyAddress(addresses), key, String(value), { ...how, timeoutMs }),
  };
}
