import { bytes, u16, uuidBytes } from "./bytes.ts";

const PROPERTY_BITS = { read: 0x02, writeWithoutResponse: 0x04, write: 0x08, notify: 0x10, indicate: 0x20 };
const TYPE = { service: 0x2800, characteristic: 0x2803, configuration: 0x2902 };
const ERROR = { unsupported: 0x06, notFound: 0x0a, encryption: 0x0f };

export const SERVICE_CHANGED = "2a05";

function layOut(services) {
  const attributes = [];
  const add = (attribute) => attributes[attributes.push({ handle: attributes.length + 1, ...attribute }) - 1];
  for (const { uuid, characteristics } of services) {
    const service = add({ type: TYPE.service, value: uuidBytes(uuid) });
    for (const {
      uuid,
      properties,
      value = [],
      configurable = true,
      descriptors = [],
      ...rules
    } of characteristics) {
      const bits = properties.reduce((sum, property) => sum | PROPERTY_BITS[property], 0);
      add({ type: TYPE.characteristic, value: bytes(bits, u16(attributes.length + 2), uuidBytes(uuid)) });
      const owner = add({ uuid, value: Buffer.from(value), ...rules });
      if (configurable && bits & 0x30) add({ type: TYPE.configuration, value: Buffer.alloc(2), owner });
      for (const { value = [], ...descriptor } of descriptors)
        add({ ...descriptor, value: Buffer.from(value) });
    }
    service.end = attributes.length;
  }
  return attributes;
}

/** A characteristic may have `descriptors`, `needsEncryption`, an ATT error in `refuses`, or `configurable: false`. */
export class AttServer {
  mtu = 23;
  encrypted = false;
  /** Each value written, with its handle. */
  writes = [];
  onSubscribed = () => {};
  #prepared = [];

  constructor(services, offeredMtu) {
    this.attributes = layOut(services);
    this.offeredMtu = offeredMtu;
  }

  /** A new link. A bonded device keeps its subscriptions. */
  reset(bonded) {
    this.mtu = 23;
    this.encrypted = false;
    this.writes = [];
    this.#prepared = [];
    if (!bonded) for (const one of this.attributes) if (one.owner) one.value = Buffer.alloc(2);
  }

  replaceServices(services) {
    this.attributes = layOut(services);
  }

  /** The values that have a subscriber. */
  subscribed(matches = ({ uuid }) => uuid !== SERVICE_CHANGED) {
    return this.attributes
      .filter((one) => one.owner && one.value[0])
      .map((one) => one.owner)
      .filter(matches);
  }

  /** Which of the contract's operations a request belongs to. */
  operationOf(request) {
    const [opcode] = request;
    const kinds = { 2: "mtu", 16: "discover", 10: "read", 22: "write" };
    if (opcode !== 0x12) return kinds[opcode];
    const { owner, value } = this.attributes[request.readUInt16LE(1) - 1];
    if (!owner) return "write";
    if (owner.uuid === SERVICE_CHANGED) return "watch services";
    if (request[3]) return "subscribe";
    return value[0] ? "unsubscribe" : undefined;
  }

  answer(request) {
    const [opcode] = request;
    if (opcode % 2 === 1 || opcode === 0x1e) return undefined;
    const result = this.#serve(opcode, request);
    if (opcode === 0x52) return undefined;
    return typeof result === "number" ? bytes(0x01, opcode, 0, 0, result) : bytes(opcode + 1, result);
  }

  /** Returns the body of the answer, or an error code. */
  #serve(opcode, request) {
    if (opcode === 0x18) return this.#execute(request[1]);
    const first = request.readUInt16LE(1);
    if (opcode === 0x02) {
      this.mtu = Math.min(first, this.offeredMtu);
      return u16(this.offeredMtu);
    }
    if (opcode === 0x08 || opcode === 0x10) return this.#search(first, request);
    if (opcode === 0x04) return this.#describe(first, request.readUInt16LE(3));
    const attribute = this.attributes[first - 1];
    if (attribute.needsEncryption && !this.encrypted) return ERROR.encryption;
    if (attribute.refuses) return attribute.refuses;
    if (opcode === 0x0a || opcode === 0x0c) {
      return attribute.value
        .subarray(opcode === 0x0c ? request.readUInt16LE(3) : 0)
        .subarray(0, this.mtu - 1);
    }
    if (opcode === 0x12 || opcode === 0x52) return this.#write(attribute, request.subarray(3));
    if (opcode !== 0x16) return ERROR.unsupported;
    this.#prepared.push({ attribute, part: request.subarray(5) });
    return request.subarray(1);
  }

  #search(from, request) {
    const [to, type] = [request.readUInt16LE(3), request.readUInt16LE(5)];
    const entries = this.attributes
      .filter((one) => one.type === type && one.handle >= from && one.handle <= to)
      .map((one) => bytes(u16(one.handle), one.end ? u16(one.end) : [], one.value));
    if (entries.length === 0) return ERROR.notFound;
    const { length } = entries[0];
    const fitting = entries.slice(0, Math.floor((this.mtu - 2) / length));
    const odd = fitting.findIndex((entry) => entry.length !== length);
    return bytes(length, ...(odd < 0 ? fitting : fitting.slice(0, odd)));
  }

  /** One attribute at a time, which the specification allows. */
  #describe(from, to) {
    const found = from <= to && this.attributes[from - 1];
    if (!found) return ERROR.notFound;
    const uuid = found.type ? u16(found.type) : uuidBytes(found.uuid);
    return bytes(uuid.length === 2 ? 1 : 2, u16(from), uuid);
  }

  #execute(commit) {
    const parts = this.#prepared.splice(0);
    if (!commit || parts.length === 0) return [];
    return this.#write(parts[0].attribute, bytes(...parts.map(({ part }) => part)));
  }

  #write(attribute, value) {
    const subscribes = attribute.owner && value[0] && !attribute.value[0];
    attribute.value = Buffer.from(value);
    if (!attribute.owner) this.writes.push({ handle: attribute.handle, value: [...value] });
    if (subscribes && attribute.owner.uuid !== SERVICE_CHANGED) this.onSubscribed();
    return [];
  }
}
