/** One segment of the LCD, counted through the de-obfuscated frame from the lowest bit of byte 0. */
export type Bit = number;

export interface Digit {
  /** The decimal point before this digit. */
  readonly point: readonly Bit[];
  /** In the order of a key of `glyphs`. */
  readonly segments: readonly Bit[];
}

export interface Icon {
  readonly name: string;
  /** Any of them lights it. */
  readonly bits: readonly Bit[];
  readonly role: "prefix" | "unit" | "flag";
  /** What it adds to the reading's unit or flags. */
  readonly text: string;
}

/** A model file in either form, checked. Get one from `parseMeterModel`; its fields may change. */
export interface MeterModel {
  readonly name: string;
  readonly characteristic: string | undefined;
  readonly xorKey: Uint8Array;
  readonly header: Uint8Array;
  /** The byte after the header. Without one, the model is for every frame. */
  readonly type: number | undefined;
  readonly length: number | undefined;
  readonly minus: readonly Bit[];
  readonly leadingOne: readonly Bit[];
  readonly digits: readonly Digit[];
  readonly glyphs: ReadonlyMap<string, string>;
  readonly icons: readonly Icon[];
  /** Each mode with the names of its icons. */
  readonly modes: readonly (readonly [string, readonly string[]])[];
  /** Each mode that lights no icon, with the displays that show it. */
  readonly displayModes: readonly (readonly [string, readonly string[]])[];
}

export const MAX_FRAME = 512;

/** Obfuscates and de-obfuscates. A short key repeats. */
export function xor(bytes: Uint8Array, key: Uint8Array): Uint8Array {
  return Uint8Array.from(bytes, (byte, index) => byte ^ (key[index % key.length] ?? 0));
}

export function byteOf(bit: Bit): number {
  return bit >> 3;
}

export function isLit(plain: Uint8Array, bit: Bit): boolean {
  return (((plain[byteOf(bit)] ?? 0) >> (bit & 7)) & 1) === 1;
}

export function displayBits({ minus, leadingOne, digits }: MeterModel): Bit[] {
  return [...minus, ...leadingOne, ...digits.flatMap(({ point, segments }) => [...point, ...segments])];
}
