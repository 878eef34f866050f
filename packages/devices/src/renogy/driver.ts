import { type Connection, sleep, systemClock } from "@sattel/transport";
import { disposableSensor } from "../disposable-sensor.ts";
import type { OpenOptions, Values } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import { modbusOverBluetooth } from "../modbus/bluetooth.ts";
import type { DisposableModbusDriver } from "../modbus/driver.ts";
import { type ChooseMap, parseReply } from "../modbus/parse.ts";
import { describeSettings } from "../modbus/settings.ts";
import { HISTORY } from "./charger.ts";
import { familyOf } from "./families.ts";
import { profileOf } from "./identify.ts";
import type { RenogyKind } from "./profile.ts";
import { driverName, openSensor, type RenogyOptions } from "./sensor.ts";

/** The keys that all kinds share. The others are those of the kind's register table. */
export type RenogyValues = Values & {
  /** Null if the device was reached through 255, and did not give its own address. */
  readonly device_id?: number | null;
  readonly model?: string;
  readonly faults?: readonly string[];
  readonly days_ago?: number;
};

export type RenogyDriver = DisposableModbusDriver<RenogyValues, RenogyOptions>;

const WAKE_UP = { service: "ffd0", uuid: "ffd4" };
const WAKE_UP_DELAY_MS = 1000;

/** Detects the kind of device from its advertised name, or else by querying it. */
export const renogy: RenogyDriver = createDriver(undefined);
export const renogyController: RenogyDriver = createDriver("controller");
export const renogyDcc: RenogyDriver = createDriver("dcc");
export const renogyBattery: RenogyDriver = createDriver("battery");
export const renogyInverter: RenogyDriver = createDriver("inverter");

function createDriver(given: RenogyKind | undefined): RenogyDriver {
  const kindFor = ({ name }: OpenOptions) => given ?? familyOf(name)?.kind;
  return {
    name: driverName(given),
    serial: { baudRate: 9600 },
    settings: describeSettings(profileOf({ kind: given ?? "controller" }, undefined).settings),
    recognises({ name }) {
      const family = familyOf(name);
      return family !== undefined && (!given || !family.kind || family.kind === given);
    },
    parse: (packets, context = {}) =>
      parseReply(context.registers ?? chooseMap(given, context.family), packets, context),
    openModbus: async (bus, options = {}) =>
      disposableSensor(await openSensor(bus, kindFor(options), options)),
    async open(connection, options = {}) {
      const kind = kindFor(options);
      const gapMs = kind && profileOf({ kind }, undefined).slow?.gapMs;
      const bus = await modbusOverBluetooth(connection, { ...options, gapMs });
      try {
        if (kind === "inverter") await wakeUp(connection, options);
        return disposableSensor(await openSensor(bus, kind, options, connection.ended), bus);
      } catch (error) {
        await bus.close();
        throw error;
      }
    },
  };
}

/** Wakes an inverter by reading a characteristic. The value is unused, and some inverters do not need the read. */
async function wakeUp(connection: Connection, { clock = systemClock, signal }: OpenOptions): Promise<void> {
  await sleep(clock, WAKE_UP_DELAY_MS, signal);
  await connection.read(WAKE_UP, { signal }).catch(() => {});
}

function chooseMap(given: RenogyKind | undefined, familyName: string | undefined): ChooseMap {
  const family = familyOf(familyName?.toUpperCase());
  if (familyName !== undefined && !family) {
    throw new DeviceError(
      "invalid",
      `${JSON.stringify(familyName)} is not how the name of a Renogy device starts`,
    );
  }
  return ({ start }) => {
    const profile = profileOf({ kind: given ?? family?.kind ?? kindAt(start) }, family);
    const daysAgo = start - HISTORY.start;
    if (!profile.history || daysAgo < 0 || daysAgo >= HISTORY.days) return profile;
    return { fields: { days_ago: { compute: () => daysAgo }, ...profile.history(start) } };
  };
}

/** Each kind has its own register range, except that DC-DC chargers and controllers share one. */
function kindAt(register: number): RenogyKind {
  if ((register >= 4000 && register < 5000) || register === 0xe205) return "inverter";
  return register >= 5000 && register < 6000 ? "battery" : "controller";
}
