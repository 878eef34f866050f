import { type Characteristic, canonicalUuid, type Service } from "@sattel/transport";

export interface Location {
  readonly service: string;
  readonly uuid: string;
}

export function findCharacteristic(
  services: readonly Service[],
  wanted: Location,
): Characteristic | undefined {
  return services
    .filter(({ uuid }) => uuid === canonicalUuid(wanted.service))
    .flatMap(({ characteristics }) => characteristics)
    .find(({ uuid }) => uuid === canonicalUuid(wanted.uuid));
}
