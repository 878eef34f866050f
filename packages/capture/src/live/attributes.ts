import {
  type Characteristic,
  type CharacteristicProperty,
  type CharacteristicRef,
  canonicalUuid,
  type Service,
} from "@sattel/transport";
import type { Attribute } from "../capture.ts";

export const NOTIFYING: readonly CharacteristicProperty[] = ["notify", "indicate"];

export function offering(
  services: readonly Service[],
  needed: readonly CharacteristicProperty[],
): Characteristic[] {
  return services
    .flatMap(({ characteristics }) => characteristics)
    .filter(({ properties }) => needed.some((property) => properties.includes(property)));
}

/** The characteristic that a transport resolves `ref` to, among those that support the operation. */
export function meantBy(ref: CharacteristicRef, able: readonly Characteristic[]): Characteristic | undefined {
  const { service, characteristic } = uuidsOf(ref);
  return able.find(
    (each) =>
      each.uuid === characteristic &&
      each.service === (service ?? each.service) &&
      each.handle === (ref.handle ?? each.handle),
  );
}

/**
 * A handle is valid for one connection only, so it is recorded only if two characteristics have the same
 * UUIDs.
 */
export function attributeOf(ref: CharacteristicRef, able: readonly Characteristic[]): Attribute {
  const meant = meantBy(ref, able);
  if (!meant) return uuidsOf(ref);
  const twins = able.filter(({ service, uuid }) => service === meant.service && uuid === meant.uuid);
  return { ...uuidsOf(meant), ...(twins.length > 1 && { handle: meant.handle }) };
}

function uuidsOf({ service, uuid }: CharacteristicRef): Attribute {
  return {
    service: service === undefined ? undefined : canonicalUuid(service),
    characteristic: canonicalUuid(uuid),
  };
}
