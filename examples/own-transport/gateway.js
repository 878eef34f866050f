// Stands for the system that you write a transport for: here a made-up gateway with one device behind it.
// It has its own ideas of names and errors, knows no deadline, and cannot pair.
import { EventEmitter } from "node:events";

export class Gateway extends EventEmitter {
  online = false;
  #subscribed = new Set();

  /** Each attribute has a `uuid` and `properties`, and may have a `value` or an `attError`. */
  constructor(name, service, attributes) {
    super();
    Object.assign(this, { name, service, attributes: attributes.map((attribute) => ({ ...attribute })) });
  }

  async request(verb, index, value) {
    const attribute = this.attributes[index];
    if (attribute?.attError) throw Object.assign(new Error("Denied"), { attError: attribute.attError });
    if (verb === "dial") this.online = true;
    if (verb === "hang up") this.hangUp();
    if (verb === "put") attribute.value = value;
    if (verb === "listen") this.#subscribed.add(index);
    if (verb === "mute") this.#subscribed.delete(index);
    return attribute?.value;
  }

  push(uuid, value) {
    const index = this.attributes.findIndex((attribute) => attribute.uuid === uuid);
    if (this.#subscribed.has(index)) this.emit("value", index, value);
  }

  hangUp() {
    this.online = false;
    this.#subscribed.clear();
    this.emit("offline");
  }
}
