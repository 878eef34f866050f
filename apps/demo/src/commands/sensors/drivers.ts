import type { Driver } from "@sattel/devices";
import { DRIVERS } from "@sattel/devices/all";
import { parseRegisterList, type RegisterMap } from "@sattel/devices/modbus";
import { parseMeterModel } from "@sattel/devices/multimeter";
import { canonicalUuid } from "@sattel/transport";
import { UserError } from "../../cli/user-error.ts";
import { readJsonFile } from "../../files/json-file.ts";
import type { DriverOptions, SensorOptions } from "./options.ts";

/** Only a published reading has these, so a register list may use them otherwise. */
const MQTT_KEYS = ["format_version", "station", "days_ago"];

export function driverNamed(name: string): Driver {
  const driver = DRIVERS.find((candidate) => candidate.name === name.toLowerCase());
  if (driver) return driver;
  throw new UserError(`There is no driver "${name}". ${driversIn(DRIVERS)}`);
}

export function driversIn(drivers: readonly Driver[]): string {
  return `Give --driver with one of: ${drivers
    .map(({ name }) => name)
    .sort()
    .join(", ")}`;
}

/** The options of all drivers at once. Each takes those that it knows. */
export async function driverOptionsFrom(
  options: DriverOptions & Partial<SensorOptions>,
): Promise<{ readonly registers: RegisterMap | undefined; readonly [option: string]: unknown }> {
  const { model, registers, wheel, address, timeout } = options;
  const list =
    registers === undefined ? undefined : await readJsonFile("register list", registers, parseRegisterList);
  const clash = "mqtt" in options && options.mqtt && MQTT_KEYS.find((key) => list?.fields[key]);
  if (clash)
    throw new UserError(`The register name "${clash}" has a meaning of its own with --mqtt. Choose another`);
  return {
    model: model === undefined ? undefined : await readJsonFile("model", model, parseMeterModel),
    registers: list,
    wheelCircumferenceMm: wheel,
    addresses: address,
    uuids: uuidsFrom(options),
    timeoutMs: timeout && timeout * 1000,
  };
}

function uuidsFrom({ writeUuid, notifyUuid }: Partial<SensorOptions>): object | undefined {
  if (writeUuid === undefined && notifyUuid === undefined) return undefined;
  if (writeUuid === undefined || notifyUuid === undefined)
    throw new UserError("Give both --write-uuid and --notify-uuid");
  const [write, writeService] = writeUuid.split("/").map(canonicalUuid).reverse();
  const [notify, notifyService] = notifyUuid.split("/").map(canonicalUuid).reverse();
  return { write, writeService, notify, notifyService };
}
