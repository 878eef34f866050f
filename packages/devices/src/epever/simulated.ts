import type { PeripheralDefinition } from "@sattel/transport-sim";
import type { Request } from "../modbus/frame.ts";
import { type Bank, bankOf, type SimulatedModbusOptions, simulatedModbus } from "../modbus/simulated.ts";
import { BATTERY_VOLTAGES, HN_MODULE, LOAD_COIL } from "./map.ts";

export interface SimulatedEpeverOptions extends Omit<SimulatedModbusOptions, "units"> {
  /** The Modbus address, by default 1. */
  readonly address?: number | undefined;
}

/** Battery type, capacity and temperature compensation, then the twelve voltages. */
const BATTERY_SETTINGS = [
  0, 200, 300, 1600, 1500, 1500, 1460, 1440, 1380, 1320, 1260, 1220, 1200, 1110, 1060,
];

/** A Tracer under passing clouds. With a name that starts with `HN_`, it has the UUIDs of Epever's own module. */
export function simulatedEpever({
  address = 1,
  ...bridge
}: SimulatedEpeverOptions = {}): PeripheralDefinition {
  const coil: Bank = { [LOAD_COIL]: 1 };
  const input: Bank = {};
  const refresh = (nowMs: number): void => {
    Object.assign(input, registersAt(nowMs, coil[LOAD_COIL] === 1));
  };
  return simulatedModbus({
    ...bridge,
    name: bridge.name ?? "Epever-SIM",
    uuids: bridge.uuids ?? (bridge.name?.startsWith(HN_MODULE.prefix) ? HN_MODULE.uuids : undefined),
    units: [{ address, coil, input, holding: bankOf(0x9000, BATTERY_SETTINGS), refresh, onRequest }],
  });
}

/** Refuses function 6, and a write to only some of the battery's voltages. */
function onRequest({ code, start, count }: Request): number | undefined {
  if (code === 6) return 1;
  const { start: first, count: all } = BATTERY_VOLTAGES;
  const covered = Math.min(start + count, first + all) - Math.max(start, first);
  return code === 16 && covered > 0 && covered < all ? 4 : undefined;
}

const short = (value: number): number => Math.round(value * 100) & 0xffff;
const long = (value: number): number[] => [short(value), Math.round(value * 100) >>> 16];

function registersAt(nowMs: number, loadIsOn: boolean): Bank {
  const sun = 0.75 + 0.2 * Math.sin(nowMs / 20_000);
  const [pvVolts, pvAmps, volts] = [35 + 2 * sun, 4 * sun, 13.1 + 0.5 * sun];
  const chargingAmps = (0.97 * pvVolts * pvAmps) / volts;
  const [loadVolts, loadAmps] = loadIsOn ? [volts, 1.5] : [0, 0];
  const side = (v: number, a: number): number[] => [short(v), short(a), ...long(v * a)];
  const runningInBoost = 0b1001;
  return {
    ...bankOf(0x3100, [...side(pvVolts, pvAmps), ...side(volts, chargingAmps)]),
    ...bankOf(0x310c, [...side(loadVolts, loadAmps), ...[18.5, 24 + 4 * sun, 26 + 6 * sun].map(short)]),
    ...bankOf(0x311a, [82, short(18.5)]),
    ...bankOf(0x311d, [short(12)]),
    ...bankOf(0x3200, [0, runningInBoost]),
    ...bankOf(0x3300, [41.2, 0.4, 14.4, 12.5].map(short)),
    ...bankOf(0x3304, [0.12, 4.1, 61.3, 240.5, 0.46, 11.8, 170.2, 702.9].flatMap(long)),
    ...bankOf(0x331a, [short(volts), ...long(chargingAmps - loadAmps)]),
  };
}
