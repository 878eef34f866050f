import { type Characteristic, canonicalUuid, type Service } from "@sattel/transport";
import type { CharacteristicDefinition, ServiceDefinition } from "./definition.ts";

export interface Attribute {
  readonly characteristic: Characteristic;
  readonly definition: CharacteristicDefinition;
  value: Uint8Array;
}

/** A peripheral's services with handles, and the values that outlast a link. */
export class GattTable {
  readonly services: readonly Service[];
  readonly #attributes: Attribute[] = [];

  constructor(services: readonly ServiceDefinition[]) {
    this.services = services.map((service) => {
      const uuid = canonicalUuid(service.uuid);
      return { uuid, characteristics: service.characteristics.map((each) => this.#add(uuid, each)) };
    });
  }

  at(handle: number): Attribute {
    const attribute = this.#attributes[handle - 1];
    if (!attribute) throw new RangeError(`The peripheral has no characteristic with the handle ${handle}`);
    return attribute;
  }

  /** Several characteristics may share a UUID. */
  handlesOf(uuid: string): number[] {
    const wanted = canonicalUuid(uuid);
    const matches = this.#attributes.filter(({ characteristic }) => characteristic.uuid === wanted);
    if (matches.length === 0) throw new RangeError(`The peripheral has no characteristic ${wanted}`);
    return matches.map(({ characteristic }) => characteristic.handle);
  }

  #add(service: string, definition: CharacteristicDefinition): Characteristic {
    const characteristic = {
      service,
      uuid: canonicalUuid(definition.uuid),
      properties: [...definition.properties],
      handle: this.#attributes.length + 1,
    };
    this.#attributes.push({ characteristic, definition, value: Uint8Array.from(definition.value ?? []) });
    return characteristic;
  }
}
