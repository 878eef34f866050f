import type { Value, Values } from "../driver.ts";
import { DeviceError, noSuchSetting } from "../errors.ts";
import type { Modbus, RequestOptions } from "./bus.ts";
import { readBlock } from "./poll.ts";
import { decodeRegisters, type RegisterField, scaled } from "./register-map.ts";

export interface Setting {
  readonly register: number;
  /** By default `holding`. A coil takes on or off, and needs no `names` or `range`. */
  readonly table?: "holding" | "coil" | undefined;
  /** The allowed codes. A user gives the name or the code; `on` and `off` also go by `true` and `false`. */
  readonly names?: Readonly<Record<number, string>> | undefined;
  /** The least and the most, in the user's unit. With `names`, either is allowed. */
  readonly range?: readonly [number, number] | undefined;
  /** In the user's unit. By default `scale`. */
  readonly step?: number | undefined;
  readonly scale?: number | undefined;
  readonly unit?: string | undefined;
  /** The byte that holds the code. The other is written as 0. */
  readonly byte?: "high" | "low" | undefined;
  /** Where the code shows afterwards, if not where it was written. */
  readonly readBack?: Pick<RegisterField, "register" | "table" | "byte" | "bits"> | undefined;
  /** The value is the device's new address, so it is read back there. */
  readonly movesAddress?: boolean | undefined;
  /** Why the device might ignore the write. */
  readonly hint?: string | undefined;
}

export type Settings = Readonly<Record<string, Setting>>;

/** For a driver's `settings`. */
export function describeSettings(settings: Settings): Record<string, string> {
  return Object.fromEntries(Object.entries(settings).map(([key, setting]) => [key, allowed(setting)]));
}

/** Checks the value, writes it and reads it back. Resolves with what the device holds under `key`. */
export async function applySetting(
  bus: Modbus,
  address: number,
  settings: Settings,
  key: string,
  value: string | number | boolean,
  options?: RequestOptions,
): Promise<Values> {
  const setting = Object.hasOwn(settings, key) ? settings[key] : undefined;
  if (!setting) throw noSuchSetting(key, describeSettings(settings));
  const code = checkedCode(setting, key, String(value));
  await write(bus, address, setting, code, options);
  const held = await readBack(bus, setting.movesAddress ? code : address, setting, options);
  if (held === code) return { [key]: shown(setting, held) };
  const outcome = `${key} was set to ${shown(setting, code)}, but reads back as ${shown(setting, held)}`;
  throw new DeviceError("not-applied", setting.hint ? `${outcome}. ${setting.hint}` : outcome);
}

export function checkedCode(setting: Setting, key: string, text: string): number {
  const code = codeOf(setting, text.trim().toLowerCase());
  if (code !== undefined) return code;
  throw new DeviceError("invalid", `${key} must be ${allowed(setting)}, not ${JSON.stringify(text)}`);
}

async function write(bus: Modbus, address: number, setting: Setting, code: number, options?: RequestOptions) {
  const { table, register, byte, movesAddress } = setting;
  try {
    if (table === "coil") await bus.writeCoil(address, register, code === 1, options);
    else await bus.writeRegister(address, register, byte === "high" ? code << 8 : code, options);
  } catch (error) {
    // A device that has moved may echo from its new address, or not at all. Reading back decides.
    const unheard = error instanceof DeviceError && ["no-answer", "bad-packet"].includes(error.code);
    if (!(movesAddress && unheard)) throw error;
  }
}

async function readBack(bus: Modbus, address: number, setting: Setting, options?: RequestOptions) {
  // Use only the field's position, because its names or scale would hide the raw code.
  const { register, table, byte, bits }: RegisterField = setting.readBack ?? setting;
  const read = await readBlock(bus, address, { table, start: register, count: 1 }, options);
  const code: RegisterField = { register, table, byte, bits, type: "number" };
  return Number(decodeRegisters({ fields: { code } }, [read]).code);
}

function namesOf({ table, names }: Setting): Readonly<Record<number, string>> {
  return names ?? (table === "coil" ? { 0: "off", 1: "on" } : {});
}

function allowed(setting: Setting): string {
  const { range, unit, step = setting.scale ?? 1 } = setting;
  const span =
    range && `${range[0]} to ${range[1]}${unit ? ` ${unit}` : ""}${step === 1 ? "" : ` in steps of ${step}`}`;
  const choices = [...(span ? [span] : []), ...Object.values(namesOf(setting))];
  return choices.join(", ").replace(/, (?!.*, )/, " or ");
}

function codeOf(setting: Setting, text: string): number | undefined {
  const { range, scale = 1, step = scale } = setting;
  const names = namesOf(setting);
  const word = text === "true" ? "on" : text === "false" ? "off" : text;
  const named = Object.entries(names).find(([, name]) => name.toLowerCase() === word);
  if (named) return Number(named[0]);
  if (!/^(-?\d+(\.\d+)?|0x[\da-f]+)$/.test(text)) return undefined;
  const number = Number(text);
  if (range && number >= range[0] && number <= range[1] && Number.isInteger(scaled(number / step))) {
    return Math.round(number / scale);
  }
  return scale === 1 && number in names ? number : undefined;
}

function shown(setting: Setting, code: number): Value {
  if (setting.table === "coil" && !setting.names) return code === 1;
  return setting.names?.[code] ?? scaled(code, setting.scale);
}
