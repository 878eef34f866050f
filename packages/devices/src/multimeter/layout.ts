import { toHex } from "@sattel/transport";
import { badPacket, type DeviceError } from "../errors.ts";
import { byteOf, displayBits, type MeterModel, xor } from "./model.ts";
import { SHIPPED_MODELS } from "./model-file.ts";

const [FAMILY] = SHIPPED_MODELS;

/** With the user's key, or else the one that the shipped models share. */
export function deobfuscate(raw: Uint8Array, own: MeterModel | undefined): Uint8Array {
  return xor(raw, (own ?? FAMILY).xorKey);
}

export function badFrame(why: string, raw: Uint8Array, own: MeterModel | undefined): DeviceError {
  const plain = toHex(deobfuscate(raw.subarray(0, 64), own));
  return badPacket(plain ? `${why} (de-obfuscated ${plain})` : why, raw);
}

/** The type byte, where the frame has the model's header. */
export function typeOf(raw: Uint8Array, { xorKey, header }: MeterModel = FAMILY): number | undefined {
  const plain = xor(raw, xorKey);
  return header.every((byte, at) => byte === plain[at]) ? plain[header.length] : undefined;
}

/**
 * Chooses the model by the type byte, not by length, because two layouts have the same length. The user's model
 * takes precedence.
 */
export function chooseModel(raw: Uint8Array, own: MeterModel | undefined): MeterModel {
  const shipped = SHIPPED_MODELS.find((model) => fits(raw, model));
  const model = own && fits(raw, own) ? own : shipped;
  if (!model) {
    const type = typeOf(raw, own?.header.length ? own : FAMILY);
    throw badFrame(
      type === undefined ? "This is not a multimeter frame" : `Unknown multimeter layout, type ${type}`,
      raw,
      own,
    );
  }
  // There is no checksum, so a model that gives no length borrows that of the frame's type.
  const length = model.length ?? shipped?.length;
  if (length !== undefined && raw.length !== length) {
    throw badFrame(`A frame of this layout has ${length} bytes, not ${raw.length}`, raw, model);
  }
  if (displayBits(model).some((bit) => byteOf(bit) >= raw.length)) {
    throw badFrame("The frame is too short for its digits", raw, model);
  }
  return model;
}

function fits(raw: Uint8Array, model: MeterModel): boolean {
  const type = typeOf(raw, model);
  return type !== undefined && (model.type ?? type) === type;
}
