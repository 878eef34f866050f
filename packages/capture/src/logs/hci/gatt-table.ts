import { canonicalUuid } from "@sattel/transport";
import type { Attribute } from "../../capture.ts";
import { entriesOf, u8, u16, uuidOf } from "./bytes.ts";

const NOTIFIES = 0x10 | 0x20;

/** What the discovery on one link showed of a device's attributes. */
export class GattTable {
  /** The handles of the characteristics that may notify or indicate. */
  readonly notifying: Set<number> = new Set();
  readonly #services = new Map<number, { last: number; uuid: string | undefined }>();
  readonly #values = new Map<number, string | undefined>();
  readonly #types = new Map<number, string | undefined>();
  readonly #found = new Map<number, Attribute>();

  addService(range: Uint8Array, uuid: Uint8Array): void {
    this.#services.set(u16(range, 0), { last: u16(range, 2), uuid: uuidOf(uuid) });
    this.#found.clear();
  }

  /** A declaration holds the properties, the value's handle and its UUID. */
  addCharacteristic(declaration: Uint8Array): void {
    const handle = u16(declaration, 1);
    this.#values.set(handle, uuidOf(declaration.subarray(3)));
    if (u8(declaration, 0) & NOTIFIES) this.notifying.add(handle);
    this.#found.clear();
  }

  addTypes(list: Uint8Array, uuidSize: number): void {
    for (const entry of entriesOf(list, 2 + uuidSize))
      this.#types.set(u16(entry, 0), uuidOf(entry.subarray(2)));
  }

  isClientConfiguration(handle: number): boolean {
    return this.#types.get(handle) === canonicalUuid("2902");
  }

  characteristicAt(handle: number): Attribute | undefined {
    const characteristic = this.#values.get(handle);
    if (characteristic === undefined) return undefined;
    const found = this.#found.get(handle) ?? { service: this.#serviceAt(handle), characteristic, handle };
    this.#found.set(handle, found);
    return found;
  }

  #serviceAt(handle: number): string | undefined {
    return [...this.#services].find(([first, { last }]) => first <= handle && handle <= last)?.[1].uuid;
  }
}
