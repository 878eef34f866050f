import type { Block, Field, RegisterField, RegisterMap } from "../modbus/register-map.ts";
import type { Setting, Settings } from "../modbus/settings.ts";

export type RenogyKind = "controller" | "dcc" | "battery" | "inverter";

export type Fields = Readonly<Record<string, Field>>;

export interface RenogyBlock extends Block {
  /** It never changes, so one answer serves the whole link. */
  readonly constant?: boolean | undefined;
}

/** The registers and settings of one kind of device. */
export interface Profile extends RegisterMap {
  readonly blocks: readonly RenogyBlock[];
  readonly settings: Settings;
  /** The fields of the day whose record is read at `start`. */
  readonly history?: ((start: number) => Fields) | undefined;
  /** For a device that needs a pause before each request, and may sleep through the first. */
  readonly slow?: { readonly gapMs: number; readonly timeoutMs: number } | undefined;
}

export const needed = (start: number, count: number): RenogyBlock => ({ start, count });
export const optional = (start: number, count: number): RenogyBlock => ({ start, count, optional: true });
export const constant = (start: number, count: number): RenogyBlock => ({
  ...optional(start, count),
  constant: true,
});

export const whole = (register: number, unit: string): RegisterField => ({ register, unit });
export const tenths = (register: number, unit: string): RegisterField => ({ register, unit, scale: 0.1 });
export const hundredths = (register: number, unit: string): RegisterField => ({
  register,
  unit,
  scale: 0.01,
});
export const text = (register: number, words: number): RegisterField => ({ register, words, type: "text" });

export function addressSettings(register: number): Settings {
  const setting: Setting = { register, byte: "low", range: [1, 247], movesAddress: true };
  return { device_id: setting, address: setting };
}

/** The names of the bits that are set. Other bits of the word mean something else, or nothing. */
export function namedBits(word: number, names: Readonly<Record<number, string>>): string[] {
  return Object.entries(names).flatMap(([bit, name]) => ((word >> Number(bit)) & 1 ? [name] : []));
}
