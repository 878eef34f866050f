import { type Characteristic, canonicalUuid, type Service } from "@sattel/transport";
import type { CharacteristicDefinition, DescriptorDefinition, ServiceDefinition } from "./definition.ts";

export interface Attribute {
  readonly characteristic: Characteristic;
  readonly definition: CharacteristicDefinition;
  readonly descriptors: readonly DescriptorAttribute[];
  value: Uint8Array;
}

export interface DescriptorAttribute {
  readonly uuid: string;
  readonly handle: number;
  /** The handle of its characteristic. */
  readonly owner: number;
  readonly writable: boolean;
  value: Uint8Array;
}

export const CLIENT_CONFIGURATION: string = canonicalUuid("2902");
/** Keeps descriptors' handles apart from those of characteristics, which count from 1. */
const FIRST_DESCRIPTOR_HANDLE = 0x8000;

/** A peripheral's services with handles, and the values that outlast a link. */
export class GattTable {
  readonly services: readonly Service[];
  readonly #attributes: Attribute[] = [];
  readonly #descriptors: DescriptorAttribute[] = [];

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

  descriptorAt(handle: number): DescriptorAttribute {
    const descriptor = this.#descriptors[handle - FIRST_DESCRIPTOR_HANDLE];
    if (!descriptor) throw new RangeError(`The peripheral has no descriptor with the handle ${handle}`);
    return descriptor;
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
    const notifies = definition.properties.some(
      (property) => property === "notify" || property === "indicate",
    );
    const descriptors = [
      ...(notifies ? [{ uuid: CLIENT_CONFIGURATION }] : []),
      ...(definition.descriptors ?? []),
    ].map((descriptor) => this.#addDescriptor(characteristic.handle, descriptor));
    this.#attributes.push({
      characteristic,
      definition,
      descriptors,
      value: Uint8Array.from(definition.value ?? []),
    });
    return characteristic;
  }

  #addDescriptor(
    owner: number,
    { uuid, value, writable = false }: DescriptorDefinition,
  ): DescriptorAttribute {
    const handle = FIRST_DESCRIPTOR_HANDLE + this.#descriptors.length;
    const descriptor = {
      uuid: canonicalUuid(uuid),
      handle,
      owner,
      writable,
      value: Uint8Array.from(value ?? []),
    };
    this.#descriptors.push(descriptor);
    return descriptor;
  }
}
