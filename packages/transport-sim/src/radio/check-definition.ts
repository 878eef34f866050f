import type { CharacteristicProperty } from "@sattel/transport";
import { checkChoice } from "../check.ts";
import { type KeysOf, rejectMistypedKeys, rejectUnknownKeys } from "../keys.ts";
import type {
  AdvertisingDefinition,
  CharacteristicDefinition,
  DescriptorDefinition,
  PasskeyDefinition,
  PeripheralDefinition,
  ServiceDefinition,
} from "./definition.ts";

const PROPERTIES: readonly CharacteristicProperty[] = [
  "read",
  "write",
  "writeWithoutResponse",
  "notify",
  "indicate",
];

const ADVERTISING_KEYS: KeysOf<AdvertisingDefinition> = {
  name: true,
  nameDelayMs: true,
  address: true,
  addressType: true,
  connectable: true,
  txPower: true,
  rssi: true,
  advertisedServices: true,
  manufacturerData: true,
  manufacturers: true,
  serviceData: true,
};
const DEVICE_KEYS: KeysOf<PeripheralDefinition> = {
  ...ADVERTISING_KEYS,
  mtu: true,
  paired: true,
  passkey: true,
  services: true,
};
const PASSKEY_KEYS: KeysOf<PasskeyDefinition> = { method: true, digits: true };
const SERVICE_KEYS: KeysOf<ServiceDefinition> = { uuid: true, characteristics: true };
const CHARACTERISTIC_KEYS: KeysOf<CharacteristicDefinition> = {
  uuid: true,
  properties: true,
  encrypted: true,
  value: true,
  onRead: true,
  onWrite: true,
  onSubscribe: true,
  descriptors: true,
};
const DESCRIPTOR_KEYS: KeysOf<DescriptorDefinition> = { uuid: true, value: true, writable: true };

/** A mistyped name would otherwise be ignored, and a test would pass without the behaviour that it asked for. */
export function checkDevice(device: PeripheralDefinition<string>): asserts device is PeripheralDefinition {
  rejectMistypedKeys("a key of a device", device, DEVICE_KEYS);
  checkAddressType(device);
  if (device.passkey) rejectMistypedKeys("a key of a passkey", device.passkey, PASSKEY_KEYS);
  checkServices(device.services);
}

export function checkAdvertising(changes: AdvertisingDefinition): void {
  rejectMistypedKeys("a key of an advertisement", changes, ADVERTISING_KEYS);
  checkAddressType(changes);
}

export function checkServices(
  services: readonly ServiceDefinition<string>[],
): asserts services is readonly ServiceDefinition[] {
  for (const service of listOf("services", services)) {
    rejectMistypedKeys("a key of a service", service, SERVICE_KEYS);
    for (const characteristic of listOf("characteristics", service.characteristics))
      checkCharacteristic(characteristic);
  }
}

function checkCharacteristic(characteristic: CharacteristicDefinition<string>): void {
  const what = "a key of a characteristic";
  rejectMistypedKeys(what, characteristic, CHARACTERISTIC_KEYS);
  // A hook such as `onNotify` resembles no key, but would never be called.
  const hooks = Object.entries(characteristic).filter(([key]) => /^on[A-Z]/.test(key));
  rejectUnknownKeys(what, Object.fromEntries(hooks), CHARACTERISTIC_KEYS);
  for (const property of listOf("properties", characteristic.properties))
    checkChoice("a characteristic's property", property, PROPERTIES);
  for (const descriptor of characteristic.descriptors ?? [])
    rejectMistypedKeys("a key of a descriptor", descriptor, DESCRIPTOR_KEYS);
}

function checkAddressType({ addressType }: AdvertisingDefinition): void {
  if (addressType !== undefined) checkChoice("an address type", addressType, ["public", "random"]);
}

function listOf<T>(key: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list)) return list;
  throw new RangeError(`\`${key}\` must be an array`);
}
