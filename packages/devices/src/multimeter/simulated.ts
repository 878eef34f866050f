import type { PeripheralDefinition } from "@sattel/transport-sim";
import { DeviceError } from "../errors.ts";
import { notifyingEvery, type SimulatedSensorOptions, wave } from "../gatt/simulated.ts";
import { FRAMES } from "./driver.ts";
import { type Bit, byteOf, type MeterModel, xor } from "./model.ts";
import { SHIPPED_MODELS } from "./model-file.ts";

const FRAME_MS = 333;
const LIT_ICONS = ["V", "dc", "auto_range", "bluetooth"];

/** A meter across a 12 V battery. It repeats each display for a second. */
export function simulatedMultimeter({
  name = "Bluetooth DMM SIM",
  type = 3,
}: SimulatedSensorOptions & { readonly type?: 1 | 2 | 3 | 4 | undefined } = {}): PeripheralDefinition {
  const model = SHIPPED_MODELS.find((each) => each.type === type);
  if (!model) throw new DeviceError("invalid", `There is no multimeter layout of type ${type}`);
  const frameAt = (ms: number): Uint8Array =>
    frameShowing(model, 12.6 + 0.2 * wave(ms - (ms % 1000), 30_000));
  return {
    name,
    services: [{ uuid: FRAMES.service, characteristics: [notifyingEvery(FRAME_MS, FRAMES.uuid, frameAt)] }],
  };
}

function frameShowing(model: MeterModel, volts: number): Uint8Array {
  const keys = new Map([...model.glyphs].map(([key, glyph]) => [glyph, key]));
  const text = String(Math.round(volts * 100));
  const lit: Bit[] = [
    ...model.digits.flatMap(({ segments }, place) =>
      segments.filter((_, at) => keys.get(text.charAt(place))?.[at] === "1"),
    ),
    ...(model.digits[2]?.point ?? []),
    ...model.icons.filter(({ name }) => LIT_ICONS.includes(name)).flatMap(({ bits }) => bits),
  ];
  const plain = new Uint8Array(model.length ?? 0);
  plain.set([...model.header, model.type ?? 0]);
  for (const bit of lit) plain[byteOf(bit)] = (plain[byteOf(bit)] ?? 0) | (1 << (bit & 7));
  return xor(plain, model.xorKey);
}
