import { badFrame, chooseModel, typeOf } from "./layout.ts";
import { type Bit, type Icon, isLit, type MeterModel, xor } from "./model.ts";

export type MultimeterValues = {
  /** In `unit`. Null whenever the display is not a number, as at overload. */
  readonly value: number | null;
  readonly unit: string;
  /** As on the LCD, without blanks. */
  readonly display: string;
  readonly mode: string;
  readonly overload: boolean;
  /** The lit icons that are no part of the unit, sorted. */
  readonly flags: readonly string[];
  /** The layout. */
  readonly type: number | null;
  /** With `everything`: the frame in hexadecimal, as sent and de-obfuscated. */
  readonly raw?: string;
  readonly plain?: string;
  /** With `everything`: why the frame could not be decoded, or null. */
  readonly problem?: string | null;
};

/** Blanks may pad a number, but not split it. */
const NUMBER = /^-? *(\d+\.?\d*|\.\d+) *$/;
const OVERLOAD = /^-?[0O]L$/;

export function parseMultimeter(raw: Uint8Array, own?: MeterModel): MultimeterValues {
  const model = chooseModel(raw, own);
  const plain = xor(raw, model.xorKey);
  const text = readDisplay(raw, model);
  const display = text.replaceAll(" ", "");
  const lit = model.icons.filter(({ bits }) => bits.some((bit) => isLit(plain, bit)));
  const texts = (role: Icon["role"]): string[] => [
    ...new Set(lit.filter((icon) => icon.role === role).map((icon) => icon.text)),
  ];
  return {
    // Adding 0 turns the -0 of "-0.000" into 0.
    value: NUMBER.test(text) ? Number(display) + 0 : null,
    unit: [...texts("prefix"), ...texts("unit")].join(""),
    display,
    mode: modeOf(model, lit, display),
    overload: OVERLOAD.test(display.replaceAll(".", "")),
    flags: texts("flag").sort(),
    type: model.type ?? typeOf(raw) ?? null,
  };
}

function readDisplay(raw: Uint8Array, model: MeterModel): string {
  const plain = xor(raw, model.xorKey);
  const shown = (bits: readonly Bit[], text: string): string =>
    bits.length > 0 && bits.every((bit) => isLit(plain, bit)) ? text : "";
  const digits = model.digits.map(({ point, segments }, place) => {
    const key = segments.map((bit) => Number(isLit(plain, bit))).join("");
    const glyph = model.glyphs.get(key);
    // Taking it for a blank would turn 1234 into 234.
    if (glyph === undefined) throw badFrame(`Digit ${place + 1} shows the unknown glyph ${key}`, raw, model);
    return shown(point, ".") + glyph;
  });
  return shown(model.minus, "-") + shown(model.leadingOne, "1") + digits.join("");
}

/** The mode with the most icons lit. In a tie, the one listed first wins. */
function modeOf({ modes, displayModes }: MeterModel, lit: readonly Icon[], display: string): string {
  let best = {
    mode: displayModes.find(([, displays]) => displays.includes(display))?.[0] ?? "unknown",
    shared: 0,
  };
  for (const [mode, icons] of modes) {
    const shared = lit.filter(({ name }) => icons.includes(name)).length;
    if (shared > best.shared) best = { mode, shared };
  }
  return best.mode;
}
