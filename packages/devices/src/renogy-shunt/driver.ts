import { systemClock } from "@sattel/transport";
import { disposableSensor } from "../disposable-sensor.ts";
import type { DisposableDriver, ReadOptions } from "../driver.ts";
import { badPacket, DeviceError, noSuchSetting } from "../errors.ts";
import { type Decode, streamReadings } from "../stream.ts";
import { checkTotals, createEnergyCounter, type EnergyTotals } from "./energy.ts";
import { FRAME_UNITS, type ShuntFrame } from "./frame.ts";
import { Framer, type Ignored } from "./framer.ts";

/** A reading has every key except `ignored`. `parse` returns a frame's values, or only `ignored`. */
export type ShuntValues = Partial<ShuntFrame & Readonly<EnergyTotals> & Ignored>;

export interface ShuntOptions {
  /** Where the totals start. The driver updates this object in place, so the totals survive a lost link. */
  readonly totals?: EnergyTotals | undefined;
}

const NAME = "renogy-shunt300";
// Sources disagree on its service, so none is named.
const STREAM = { uuid: "c411" };
const UNITS = { ...FRAME_UNITS, energy_charged_total: "kWh", energy_discharged_total: "kWh" };

export const renogyShunt300: DisposableDriver<ShuntValues, ShuntOptions> = {
  name: NAME,
  settings: {},
  recognises: ({ name }) => name?.trim().startsWith("RTMShunt300") ?? false,
  parse: parseShunt,
  async open(connection, options = {}) {
    const { clock = systemClock, totals = { energy_charged_total: 0, energy_discharged_total: 0 } } = options;
    checkTotals(totals);
    return disposableSensor({
      driver: NAME,
      readings(how = {}) {
        const sources = [{ characteristic: STREAM, decode: createDecoder(totals, how) }];
        return streamReadings(connection, { sources, units: UNITS, clock }, how);
      },
      set: (key) => Promise.reject(noSuchSetting(key, {})),
    });
  },
};

/** The last live frame in the packets, which may be split anywhere and have stray bytes between frames. */
export function parseShunt(packets: readonly Uint8Array[]): ShuntFrame | Ignored {
  if (packets.length === 0) throw new DeviceError("invalid", "There is no packet to parse");
  const framer = new Framer();
  let last: ShuntFrame | Ignored | undefined;
  for (const found of [...packets.flatMap((packet) => framer.push(packet)), ...framer.flush()]) {
    if (found instanceof DeviceError) throw found;
    if (!last || !("ignored" in found)) last = found;
  }
  if (last) return last;
  const bytes = Uint8Array.from(packets.flatMap((packet) => [...packet]));
  throw badPacket("No frame of a Smart Shunt 300 starts in these bytes", bytes);
}

function createDecoder(totals: EnergyTotals, { onProblem }: ReadOptions): Decode<ShuntValues> {
  const framer = new Framer();
  const count = createEnergyCounter(totals);
  return (packet, t) => {
    const readings: ShuntValues[] = [];
    for (const found of framer.push(packet)) {
      if (found instanceof DeviceError) onProblem?.(found);
      else if (!("ignored" in found)) readings.push({ ...found, ...count(found.power, t) });
    }
    return readings;
  };
}
