import type { Characteristic, CharacteristicProperty, CharacteristicRef, Service } from "../contract.ts";
import { BluetoothError } from "../errors.ts";
import { canonicalUuid } from "../uuid.ts";
import { LIMITS } from "./limits.ts";

const ATT_HEADER_BYTES = 3;

export function canonicalServices(services: readonly Service[]): Service[] {
  return services.map((service) => {
    const uuid = canonicalUuid(service.uuid);
    const characteristics = service.characteristics.map((characteristic) => ({
      service: uuid,
      uuid: canonicalUuid(characteristic.uuid),
      properties: [...characteristic.properties],
      handle: characteristic.handle,
    }));
    return { uuid, characteristics };
  });
}

/** The error that ends a link whose handles may now belong to other characteristics. */
export function servicesChanged(): BluetoothError {
  return new BluetoothError("link-lost", "The device has changed its services", { advice: "Connect again." });
}

/** Finds the first characteristic that fits `ref` and has one of the `needed` properties, if any are needed. */
export function resolveCharacteristic(
  services: readonly Service[],
  ref: CharacteristicRef,
  needed: readonly CharacteristicProperty[],
): Characteristic {
  const uuid = canonicalUuid(ref.uuid);
  const service = ref.service === undefined ? undefined : canonicalUuid(ref.service);
  const matches = services
    .filter((candidate) => service === undefined || candidate.uuid === service)
    .flatMap((candidate) => candidate.characteristics)
    .filter((candidate) => candidate.uuid === uuid && (ref.handle ?? candidate.handle) === candidate.handle);
  if (matches.length === 0) {
    const place = service === undefined ? "" : ` in service ${service}`;
    throw new BluetoothError("no-such-characteristic", `The device has no characteristic ${uuid}${place}`);
  }
  const able = matches.find(
    ({ properties }) => needed.length === 0 || needed.some((property) => properties.includes(property)),
  );
  if (!able)
    throw new BluetoothError("not-supported", `Characteristic ${uuid} offers no ${needed.join(" or ")}`);
  return able;
}

export function propertiesToWrite(withResponse: boolean | undefined): CharacteristicProperty[] {
  if (withResponse === undefined) return ["write", "writeWithoutResponse"];
  return [withResponse ? "write" : "writeWithoutResponse"];
}

/** A write without response must fit one packet, and some systems truncate it without an error. */
export function checkWriteSize(length: number, withResponse: boolean, mtu: number | undefined): void {
  const limit =
    withResponse || mtu === undefined
      ? LIMITS.valueBytes
      : Math.min(mtu - ATT_HEADER_BYTES, LIMITS.valueBytes);
  if (length <= limit) return;
  throw new BluetoothError(
    "invalid-argument",
    `The value has ${length} bytes, and this write can carry at most ${limit}`,
    {
      advice: "Split the value.",
    },
  );
}
