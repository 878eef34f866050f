import { type Bank, bankOf, type SimulatedUnit } from "../modbus/simulated.ts";
import { HISTORY } from "./charger.ts";
import type { RenogyKind } from "./profile.ts";

export interface SimulatedRenogyUnit {
  /** By default `controller`. */
  readonly kind?: RenogyKind | undefined;
  readonly address?: number | undefined;
  /** Null makes a device that has no model registers. */
  readonly model?: string | null | undefined;
  /** Whether a register that it lacks gets no answer, in place of exception 2. */
  readonly silentWhenMissing?: boolean | undefined;
}

interface UnitTemplate {
  readonly address: number;
  readonly addressRegister: number;
  readonly model: string;
  readonly modelRegister: number;
  /** The values that each register accepts, the address aside. */
  readonly writable?: Readonly<Record<number, readonly number[]>>;
  fixed(model: string | null): Bank;
  /** `swing` moves slowly between −1 and 1. */
  moving(swing: number, bank: Bank, currentScale: number): Bank;
}

const LOAD = 0x010a;
const SYSTEM_VOLTAGE = 0xe003;
const BATTERY_TYPE = 0xe004;

const zeros = (start: number, count: number): Bank => bankOf(start, new Array<number>(count).fill(0));
const rounded = (start: number, values: readonly number[]): Bank =>
  bankOf(
    start,
    values.map((value) => Math.round(value) & 0xffff),
  );

const TEMPLATES: Readonly<Record<RenogyKind, UnitTemplate>> = {
  controller: {
    address: 16,
    addressRegister: 0x001a,
    model: "RNG-CTRL-RVR40",
    modelRegister: 0x000c,
    writable: {
      [LOAD]: [0, 1],
      [SYSTEM_VOLTAGE]: [12, 24, 36, 48, 255].map((volts) => volts << 8),
      [BATTERY_TYPE]: [0, 1, 2, 3, 4, 5],
    },
    fixed: () => ({ ...chargerBank(), ...bankOf(0xe001, [100]), ...bankOf(0xe01d, [15, 5, 5]) }),
    moving: (swing, bank) => ({
      ...solar(swing),
      ...bankOf(0x0104, bank[LOAD] ? [133, 150, 20] : [0, 0, 0]),
      ...bankOf(0x0120, [bank[LOAD] ? 0xe402 : 0x0002]),
      ...bankOf(SYSTEM_VOLTAGE, [((bank[SYSTEM_VOLTAGE] ?? 0) & 0xff00) | 12]),
    }),
  },
  dcc: {
    address: 96,
    addressRegister: 0x001a,
    model: "RBC50D1S-G1",
    modelRegister: 0x000c,
    writable: { [BATTERY_TYPE]: [0, 1, 2, 3, 4] },
    fixed: (model) => ({
      ...chargerBank(),
      ...bankOf(0x0104, [141, 1000, 141]),
      ...(model?.endsWith("-G6") ? {} : bankOf(0x0123, [0, 267, 4, 1, 0])),
      ...bankOf(0xe001, [5000]),
      ...bankOf(0xe020, [127]),
      ...bankOf(0xe038, [700]),
    }),
    moving: (swing) => ({ ...solar(swing), ...rounded(0x0102, [1900 + 150 * swing]) }),
  },
  battery: {
    address: 48,
    addressRegister: 5223,
    model: "RBT100LFP12S-G1",
    modelRegister: 5122,
    fixed: () => ({
      ...zeros(5000, 53),
      ...bankOf(5000, [4, 33, 33, 33, 33]),
      ...bankOf(5017, [3, 205, 198, 201]),
      ...bankOf(5035, [220]),
      ...rounded(5043, [132, 0, 63_000, 1, 100_000, 24, 148, 100, 5000, -10_000]),
      ...bankOf(5100, [0, 0, 0, 0, 0, 0, 0b110, 0]),
      ...textBank(5110, 8, "SIM0001"),
      ...textBank(5130, 12, "0018SIMULATED"),
    }),
    moving: (swing, _, currentScale) => rounded(5042, [(-2 + swing) / currentScale]),
  },
  inverter: {
    address: 32,
    addressRegister: 4109,
    model: "RIV1220PU-126",
    modelRegister: 4311,
    fixed: () => ({
      ...bankOf(4000, [0, 0, 1200, 0, 6000, 131, 315, 0, 0, 0]),
      ...bankOf(4102, [1]),
      ...textBank(4319, 8, "SIM 1.0"),
      ...bankOf(4327, [80, 125, 0, 0, 0, 0, 0]),
      ...zeros(4398, 4),
    }),
    moving(swing) {
      const watts = 150 + 30 * swing;
      return {
        ...rounded(4003, [watts / 1.2]),
        ...rounded(4408, [watts / 12, watts, watts, 0, 0, watts / 20]),
      };
    },
  },
};

export function simulatedUnit(options: SimulatedRenogyUnit, currentScale: number): SimulatedUnit {
  const { kind = "controller" } = options;
  const template = TEMPLATES[kind];
  const { address = template.address, model = template.model } = options;
  const holding = {
    ...template.fixed(model),
    ...(model === null ? {} : textBank(template.modelRegister, 8, model)),
    [template.addressRegister]: address,
  };
  const keepsHistory = kind === "controller" || kind === "dcc";
  const unit: SimulatedUnit = {
    address,
    holding,
    silentWhenMissing: options.silentWhenMissing ?? model?.endsWith("-G6"),
    refresh: (nowMs) =>
      Object.assign(holding, template.moving(Math.sin(nowMs / 20_000), holding, currentScale)),
    onRead({ start, count }) {
      const daysAgo = start - HISTORY.start;
      const isDay = keepsHistory && daysAgo >= 0 && daysAgo < HISTORY.days && count <= HISTORY.count;
      return isDay ? dayRecord(daysAgo).slice(0, count) : undefined;
    },
    onWrite(register, value) {
      const moves = register === template.addressRegister && value >= 1 && value <= 247;
      if (moves) unit.address = value;
      return moves || template.writable?.[register]?.includes(value) ? undefined : 4;
    },
  };
  return unit;
}

function chargerBank(): Bank {
  return {
    ...bankOf(0x000a, [0x1828, 0x1400]),
    ...bankOf(0x0014, [1, 0x0004, 1, 0x0200, 0, 1]),
    ...zeros(0x0100, 35),
    ...bankOf(0x010b, [...dayRecord(0), 212, 1, 96, 0, 4988, 0, 1200, 1, 400, 0, 15_900, 2]),
    ...bankOf(
      0xe002,
      [200, 0xff0c, 4, 160, 155, 146, 144, 138, 132, 126, 120, 111, 106, 0x6432, 5, 120, 120, 30, 3],
    ),
  };
}

function solar(swing: number): Bank {
  const watts = 120 + 20 * swing;
  return {
    ...rounded(0x0100, [87, 133 + swing, watts / 0.133, (28 << 8) | 19]),
    ...rounded(0x0107, [186, watts / 0.186, watts]),
  };
}

function dayRecord(daysAgo: number): number[] {
  const ampHours = 40 - 3 * (daysAgo % 7);
  return [128, 144, 1100, 150, 146, 20, ampHours, 12, Math.round(ampHours * 13.3), 160];
}

function textBank(start: number, words: number, text: string): Bank {
  const byte = (index: number): number => text.charCodeAt(index) & 0xff;
  return bankOf(
    start,
    Array.from({ length: words }, (_, word) => (byte(2 * word) << 8) | byte(2 * word + 1)),
  );
}
