import type { Units, Value, Values } from "../driver.ts";
import { bytesOf, type Table } from "./frame.ts";

/** One request of a poll. */
export interface Block {
  readonly start: number;
  readonly count: number;
  /** By default the map's. */
  readonly table?: Table | undefined;
  /** Some models lack it, so a refusal or silence does not make the poll partial. */
  readonly optional?: boolean | undefined;
}

/** A value in one or more registers. It is left out of a reading unless they were all read. */
export interface RegisterField {
  readonly register: number;
  /** By default the map's. */
  readonly table?: Table | undefined;
  /** The width in registers: 1, the default, or 2 for a number; any for text. */
  readonly words?: number | undefined;
  /** By default the map's. */
  readonly lowWordFirst?: boolean | undefined;
  readonly byte?: "high" | "low" | undefined;
  /** The lowest and the highest bit, both included. They count within `byte`, if that is given. */
  readonly bits?: readonly [number, number] | undefined;
  /** True is two's complement. */
  readonly signed?: boolean | "sign-magnitude" | undefined;
  readonly scale?: number | undefined;
  readonly unit?: string | undefined;
  /** For Home Assistant, in place of the classes that the name and the unit suggest. Null leaves one out. */
  readonly deviceClass?: string | null | undefined;
  readonly stateClass?: "measurement" | "total" | "total_increasing" | null | undefined;
  /** A code that has no name is passed through as a number. */
  readonly names?: Readonly<Record<number, string>> | undefined;
  /** Names by bit. Gives the list of those set; a set bit that has no name is `bit_N`. */
  readonly flags?: Readonly<Record<number, string>> | undefined;
  /** By default `number`, and for a coil or discrete input `boolean`. `float` is IEEE 754 in two registers. */
  readonly type?: "number" | "boolean" | "text" | "float" | undefined;
  /** Makes an array of numbers: of this length, or of as many as a register says. */
  readonly count?: number | { readonly register: number; readonly most: number } | undefined;
}

/** Undefined for a register that was not read. The table is by default the map's. */
export type WordAt = (register: number, table?: Table) => number | undefined;

export interface ComputedField {
  /** Also gets the values of the fields listed before it. Undefined leaves the field out. */
  compute(wordAt: WordAt, values: Values): Value | undefined;
  readonly unit?: string | undefined;
}

export type Field = RegisterField | ComputedField;

export interface RegisterMap {
  /** By default `holding`. */
  readonly table?: Table | undefined;
  readonly lowWordFirst?: boolean | undefined;
  readonly blocks: readonly Block[];
  readonly fields: Readonly<Record<string, Field>>;
}

/** Registers that were read. Bits are 0 or 1. */
export interface Registers {
  /** By default the map's. */
  readonly table?: Table | undefined;
  readonly start: number;
  readonly words: ArrayLike<number>;
}

/** The values of those fields whose registers are among the ones read. */
export function decodeRegisters(map: Omit<RegisterMap, "blocks">, read: readonly Registers[]): Values {
  const home = map.table ?? "holding";
  const wordAt: WordAt = (register, table = home) =>
    read
      .map((run) => ((run.table ?? home) === table ? run.words[register - run.start] : undefined))
      .findLast((word) => word !== undefined);
  const values: Record<string, Value> = {};
  for (const [key, field] of Object.entries(map.fields)) {
    const value =
      "compute" in field
        ? field.compute(wordAt, values)
        : decodeField(
            { ...field, table: field.table ?? home, lowWordFirst: field.lowWordFirst ?? map.lowWordFirst },
            wordAt,
          );
    if (value !== undefined) values[key] = value;
  }
  return values;
}

export function unitsOf({ fields }: Pick<RegisterMap, "fields">): Units {
  return Object.fromEntries(Object.entries(fields).flatMap(([key, { unit }]) => (unit ? [[key, unit]] : [])));
}

function decodeField(field: RegisterField, wordAt: WordAt): Value | undefined {
  const { register, table, words: width = field.type === "float" ? 2 : 1, count } = field;
  const length = typeof count === "object" ? wordAt(count.register, table) : (count ?? 1);
  if (length === undefined) return undefined;
  const items = typeof count === "object" ? Math.min(length, count.most) : length;
  const words = Array.from({ length: items * width }, (_, index) => wordAt(register + index, table));
  if (!words.every((word) => word !== undefined)) return undefined;
  if (count === undefined) return decodeWords(field, words);
  const numbers = Array.from({ length: items }, (_, index) =>
    toNumber(field, words.slice(index * width, (index + 1) * width)),
  );
  return numbers.every(Number.isFinite) ? numbers : null;
}

function decodeWords(field: RegisterField, words: readonly number[]): Value {
  const {
    flags,
    names,
    table,
    type = table === "coil" || table === "discrete" ? "boolean" : "number",
  } = field;
  if (type === "text") return toText(words);
  const { raw, width } = toBits(field, words);
  if (flags) {
    const set = Array.from({ length: width }, (_, bit) => bit).filter((bit) => (raw >>> bit) & 1);
    return set.map((bit) => flags[bit] ?? `bit_${bit}`);
  }
  if (names) return names[raw] ?? toNumber(field, words);
  if (type === "boolean") return raw !== 0;
  const number = toNumber(field, words);
  return Number.isFinite(number) ? number : null;
}

function toBits({ lowWordFirst, byte, bits }: RegisterField, words: readonly number[]) {
  const whole = (lowWordFirst ? words.toReversed() : words).reduce((sum, word) => sum * 0x10000 + word, 0);
  const [low, high] = bits ?? [0, (byte ? 8 : words.length * 16) - 1];
  const width = high - low + 1;
  return { raw: Math.floor(whole / 2 ** (low + (byte === "high" ? 8 : 0))) % 2 ** width, width };
}

function toNumber(field: RegisterField, words: readonly number[]): number {
  const { raw, width } = toBits(field, words);
  if (field.type === "float") {
    const [float = 0] = new Float32Array(Uint32Array.of(raw).buffer);
    return scaled(Number(float.toPrecision(7)), field.scale);
  }
  const half = 2 ** (width - 1);
  if (!field.signed || raw < half) return scaled(raw, field.scale);
  return scaled(field.signed === "sign-magnitude" ? half - raw : raw - 2 * half, field.scale);
}

/** 127 × 0.1 is 12.7, not 12.700000000000001. Adding 0 turns −0 into 0. */
export function scaled(raw: number, scale: number = 1): number {
  return Number((raw * scale).toPrecision(15)) + 0;
}

/** Padding is dropped, and a byte that is not printable ASCII cannot reach a terminal. */
function toText(words: readonly number[]): string {
  const characters = bytesOf(words).map((byte) =>
    byte === 0 ? " " : byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "?",
  );
  return characters.join("").trim();
}
