import type { CharacteristicDefinition, HookContext, PeripheralDefinition } from "@sattel/transport-sim";
import { notifyingEvery, repeat, type SimulatedSensorOptions, uint16, wave } from "../gatt/simulated.ts";
import {
  IR_DATA,
  IR_PERIOD,
  IR_SERVICE,
  IR_SWITCH,
  KEYS,
  MODELS,
  PERIOD_MS,
  type SensorTagModel,
} from "./gatt.ts";

const NAMES = { cc2541: "SensorTag SIM", cc2650: "CC2650 SensorTag SIM" };
const KEY_PERIOD_MS = 4700;
const KEY_PRESSES = [0x00, 0x02, 0x00, 0x01];
const ATT_VALUE_NOT_ALLOWED = 0x13;

/** A tag in a room at 22 °C, facing something warmer, whose keys are pressed in turn. */
export function simulatedSensorTag({
  model = "cc2650",
  name = NAMES[model],
}: SimulatedSensorOptions & { readonly model?: SensorTagModel | undefined } = {}): PeripheralDefinition {
  const keysAt = (ms: number): Uint8Array =>
    Uint8Array.of(KEY_PRESSES[Math.floor(ms / KEY_PERIOD_MS) % KEY_PRESSES.length] ?? 0);
  return {
    name,
    advertisedServices: MODELS[model].advertised,
    services: [
      { uuid: IR_SERVICE, characteristics: thermometer(model) },
      { uuid: MODELS[model].ownService, characteristics: [] },
      { uuid: KEYS.service, characteristics: [notifyingEvery(KEY_PERIOD_MS, KEYS.uuid, keysAt)] },
    ],
  };
}

function thermometer(model: SensorTagModel): CharacteristicDefinition[] {
  const power = { value: 0, least: 0, most: 1 };
  const period = { value: 100, least: PERIOD_MS.least / PERIOD_MS.step, most: 255 };
  const measure = ({ clock }: HookContext): Uint8Array =>
    power.value ? temperaturesAt(model, clock.now()) : new Uint8Array(4);
  const onSubscribe = (context: HookContext): (() => void) =>
    repeat(
      context.clock,
      () => period.value * PERIOD_MS.step,
      () => {
        if (power.value) context.notify(measure(context));
      },
    );
  return [
    { uuid: IR_DATA.uuid, properties: ["read", "notify"], onRead: measure, onSubscribe },
    byteSetting(IR_SWITCH.uuid, power),
    byteSetting(IR_PERIOD.uuid, period),
  ];
}

function byteSetting(
  uuid: string,
  setting: { value: number; least: number; most: number },
): CharacteristicDefinition {
  return {
    uuid,
    properties: ["read", "write"],
    onRead: () => Uint8Array.of(setting.value),
    onWrite([byte = -1], { refuse }) {
      if (byte < setting.least || byte > setting.most) refuse(ATT_VALUE_NOT_ALLOWED);
      setting.value = byte;
    },
  };
}

function temperaturesAt(model: SensorTagModel, ms: number): Uint8Array {
  const word = (celsius: number): number => Math.round(celsius * 32) << 2;
  const swing = wave(ms, 20_000);
  // The CC2541 sends a voltage, and this one stands for about 30 °C.
  const object = model === "cc2650" ? word(30 + 2 * swing) : Math.round(180 + 90 * swing);
  return Uint8Array.of(...uint16(object), ...uint16(word(22 + 0.2 * wave(ms, 90_000))));
}
