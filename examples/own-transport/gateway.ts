// Stands for the system that you write a transport for: here a made-up gateway with one device behind it.
// It has its own ideas of names and errors, knows no deadline, and cannot pair.
import { EventEmitter } from "node:events";
import type { Characteristic } from "@sattel/transport";

export type Verb = "dial" | "hang up" | "get" | "put" | "listen" | "mute";

export interface Attribute extends Pick<Characteristic, "uuid" | "properties"> {
  value?: Uint8Array;
  /** The code with which the device refuses every request. */
  readonly attError?: number;
}

export class Gateway extends EventEmitter<{ value: [index: number, value: Uint8Array]; offline: [] }> {
  readonly name: string;
  readonly service: string;
  readonly attributes: readonly Attribute[];
  online = false;
  readonly #subscribed = new Set<number>();

  constructor(name: string, service: string, attributes: readonly Attribute[]) {
    super();
    this.name = name;
    this.service = service;
    this.attributes = attributes.map((attribute) => ({ ...attribute }));
  }

  async request(verb: Verb, index = -1, value?: Uint8Array): Promise<Uint8Array | undefined> {
    if (verb === "dial") this.online = true;
    if (verb === "hang up") this.hangUp();
    const attribute = this.attributes[index];
    if (attribute?.attError) throw Object.assign(new Error("Denied"), { attError: attribute.attError });
    if (verb === "put" && attribute) attribute.value = value;
    if (verb === "listen") this.#subscribed.add(index);
    if (verb === "mute") this.#subscribed.delete(index);
    return attribute?.value;
  }

  push(uuid: string, value: Uint8Array): void {
    const index = this.attributes.findIndex((attribute) => attribute.uuid === uuid);
    if (this.#subscribed.has(index)) this.emit("value", index, value);
  }

  hangUp(): void {
    this.online = false;
    this.#subscribed.clear();
    this.emit("offline");
  }
}
