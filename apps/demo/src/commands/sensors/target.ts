import type { Driver, OpenOptions, Sensor } from "@sattel/devices";
import { DRIVERS, recognise } from "@sattel/devices/all";
import type { ModbusDriver } from "@sattel/devices/modbus";
import { type Advertisement, type Connection, retry, type Transport } from "@sattel/transport";
import { interruption } from "../../cli/program.ts";
import { UserError } from "../../cli/user-error.ts";
import { usingTransport } from "../../cli/using-transport.ts";
import { driverNamed, driversIn } from "./drivers.ts";
import { findSensor } from "./find.ts";
import { type SensorOptions, wireOptionsFrom } from "./options.ts";

/** The device that the user named, over Bluetooth or on a wire. */
export interface Target {
  readonly id: string;
  readonly name: string;
  readonly simulated: boolean;
  readonly driver: Driver;
  /** Present for a Bluetooth device, whose link may have to be made again. */
  readonly transport?: Transport;
  open(options: OpenOptions): Promise<Sensor>;
}

type Work = (target: Target, signal: AbortSignal) => Promise<void>;

const WIRE = /^((rtu\+)?tcp:|\.{0,2}\/|COM\d+$|\\\\\.\\)/i;

/** Runs `work`, and closes all that was opened for it. */
export async function usingTarget(
  device: string,
  options: SensorOptions & { readonly toChange?: boolean },
  work: Work,
): Promise<void> {
  const chosen = options.driver === undefined ? undefined : driverNamed(options.driver);
  if (WIRE.test(device)) return usingWire(device, chosen, options, work);
  await usingTransport(options, async (transport, signal) => {
    const found = await findSensor(transport, device, { ...options, signal });
    const connect = () => retry(() => transport.connect(found.id, { signal }), { signal });
    const driver = chosen ?? recognise(found) ?? (await recogniseByServices(found, await connect(), signal));
    const target: Target = {
      id: found.id,
      name: found.name?.trim() ?? found.id,
      simulated: transport.abilities.simulated,
      driver,
      transport,
      open: async (how) => driver.open(await connect(), { name: found.name, ...how }),
    };
    await work(target, signal);
  });
}

/** Many devices do not advertise all of their services. */
async function recogniseByServices(
  device: Advertisement,
  connection: Connection,
  signal: AbortSignal,
): Promise<Driver> {
  const services = await connection.discover({ signal }).finally(() => connection.close());
  const driver = recognise({ ...device, services: services.map(({ uuid }) => uuid) });
  if (driver) return driver;
  throw new UserError(`No driver recognises ${device.name ?? device.id}. ${driversIn(DRIVERS)}`);
}

async function usingWire(
  wire: string,
  driver: Driver | undefined,
  options: SensorOptions,
  work: Work,
): Promise<void> {
  if (!driver || !speaksModbus(driver)) {
    throw new UserError(
      `A device on a wire cannot be recognised. ${driversIn(DRIVERS.filter(speaksModbus))}`,
    );
  }
  const signal = interruption();
  const { openModbusWire } = await import("@sattel/devices/node");
  const bus = await openModbusWire(wire, {
    ...wireOptionsFrom(options, driver.serial),
    timeoutMs: options.timeout && options.timeout * 1000,
  });
  try {
    await work(
      { id: wire, name: wire, simulated: false, driver, open: (how) => driver.openModbus(bus, how) },
      signal,
    );
  } finally {
    await bus.close();
  }
}

function speaksModbus(driver: Driver): driver is ModbusDriver {
  return "openModbus" in driver;
}
