import { type Characteristic, canonicalUuid, type Service } from "@sattel/transport";

export function findCharacteristic(
  services: readonly Service[],
  wanted: { readonly service: string; readonly uuid: string },
): Characteristic | undefined {
  return services
    .filter(({ uuid }) => uuid === canonicalUuid(wanted.service))
    .flatMap(({ characteristics }) => characteristics)
    .find(({ uuid }) => uuid === canonicalUuid(wanted.uuid));
}
