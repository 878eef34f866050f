import { TEST_DEVICE, TEST_EXTRAS } from "@sattel/transport/conformance";
import { AttServer, SERVICE_CHANGED } from "./att-server.ts";
import { addressBytes, bytes, u16, uuidBytes } from "./bytes.ts";
import { IO, SmpResponder } from "./smp-responder.ts";

export const ATT = 4;
export const SMP = 6;

const { service, fixed, memory, secret, refusing, stream } = TEST_DEVICE;
export const TEST_SERVICE = {
  uuid: service,
  characteristics: [
    fixed,
    memory,
    { ...secret, needsEncryption: true },
    { ...refusing, refuses: 0x80 },
    stream,
  ],
};

const { gauge, description, setting } = TEST_EXTRAS;
export const GATT_SERVICE = {
  uuid: "1801",
  characteristics: [{ uuid: SERVICE_CHANGED, properties: ["indicate"] }],
};
/** The extras come before the test service, whose handles therefore move when they are removed. */
export const WITH_EXTRAS = [
  GATT_SERVICE,
  { uuid: TEST_EXTRAS.service, characteristics: [{ ...gauge, descriptors: [description, setting] }] },
  TEST_SERVICE,
];

export const field = (type, value) => bytes(value.length + 1, type, value);
const DETAILS = bytes(
  ...Object.entries(TEST_EXTRAS.serviceData).map(([uuid, data]) => field(0x16, bytes(uuidBytes(uuid), data))),
  ...Object.entries(TEST_EXTRAS.manufacturers).map(([id, data]) => field(0xff, bytes(u16(Number(id)), data))),
  field(0x0a, [0xf8]),
);

/** A peripheral on the in-memory controller. It is a `StagedDevice`, with more faults. */
export class Device {
  advertising = true;
  /** How often it is heard before it tells its name. */
  namelessAdverts = 0;
  answersScans = true;
  advertisesDetails = false;
  bonded = false;
  io = IO.none;
  secureConnectionsOnly = false;
  /** Set by the controller while connected: `send`, `drop`, `retime`, `encrypt`. */
  link;
  onConnected = () => {};
  /** Every ATT request of this link, and how many pairings it was asked for. */
  requests = [];
  pairings = 0;
  #faults = new Map();

  constructor(name, address, { services = [TEST_SERVICE], mtu = 247 } = {}) {
    this.name = name;
    this.address = address;
    this.id = address.replaceAll(":", "");
    this.att = new AttServer(services, mtu);
  }

  isConnected() {
    return this.link !== undefined;
  }

  notify(values, matches = undefined) {
    for (const { handle } of this.att.subscribed(matches)) {
      for (const value of values) this.link?.send(ATT, bytes(0x1b, u16(handle), value));
    }
  }

  notifyGauge(values) {
    this.notify(values, ({ uuid }) => uuid === gauge.uuid);
  }

  /** Only a client that has subscribed is told. */
  changeServices(services = [GATT_SERVICE, TEST_SERVICE]) {
    const [watched] = this.att.subscribed(({ uuid }) => uuid === SERVICE_CHANGED);
    this.att.replaceServices(services);
    if (watched) this.link.send(ATT, bytes(0x1d, u16(watched.handle), u16(1), u16(0xffff)));
  }

  shownPasskey() {
    return this.smp.shown;
  }

  typePasskey(passkey) {
    this.smp.type(passkey);
  }

  dropLink(reason = 0x13) {
    this.link?.drop(reason);
  }

  /** Calls `fault` in place of serving the next such request. It is given the function that serves it. */
  instead(operation, fault) {
    this.#faults.set(operation, fault);
  }

  expects(operation) {
    return this.#faults.has(operation);
  }

  stall(operation) {
    this.instead(operation, () => {});
  }

  /** Resolves when the next such request has come, with the function that serves it. */
  hold(operation) {
    return new Promise((resolve) => this.instead(operation, resolve));
  }

  refusePairing() {
    this.instead("pair", () => this.link.send(SMP, bytes(0x05, 0x05)));
  }

  serve(operation, asUsual) {
    const fault = this.#faults.get(operation);
    this.#faults.delete(operation);
    if (fault) fault(asUsual);
    else asUsual();
  }

  /** The advertisement and, perhaps, the scan response, as event type and data. */
  adverts() {
    const advert = [0x00, this.advertisesDetails ? DETAILS : field(0x07, uuidBytes(service))];
    if (!this.answersScans || this.namelessAdverts-- > 0) return [advert];
    return [advert, [0x04, field(0x09, Buffer.from(this.name))]];
  }

  attach(link, central) {
    this.link = link;
    this.requests = [];
    this.att.reset(this.bonded);
    this.smp = new SmpResponder(central, addressBytes(this.address), this);
    this.onConnected();
  }

  receive(channel, packet) {
    const { link } = this;
    const server = channel === SMP ? this.smp : this.att;
    const send = (reply) => reply && link.send(channel, reply);
    const answer = () => {
      const reply = server.answer(packet);
      if (reply instanceof Promise) reply.then(send);
      else send(reply);
    };
    if (channel === ATT) {
      this.requests.push(packet);
      this.serve(this.att.operationOf(packet), answer);
    } else if (packet[0] === 0x01) {
      this.pairings++;
      this.serve("pair", answer);
    } else answer();
  }
}
