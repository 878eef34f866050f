import { TEST_DEVICE } from "@sattel/transport/conformance";
import { bluezError, DEVICE, variants } from "./bluetoothd.ts";

const { service, ...CHARACTERISTICS } = TEST_DEVICE;
const CONNECT_MS = 30;
const RESOLVE_MS = 200;
const DISCONNECT_MS = 2000;
const OPERATIONS = {
  Connect: "connect",
  Pair: "pair",
  ReadValue: "read",
  WriteValue: "write",
  StartNotify: "subscribe",
  StopNotify: "unsubscribe",
};
const attError = (code) => bluezError("Failed", `Operation failed with ATT error: ${code}`);

/** The conformance suite's device as BlueZ 5.66 shows it, with the order of its replies and signals. */
export class Device {
  present = true;
  rssi = -60;
  namelessAdverts = 0;
  /** Whether BlueZ has a bond, and whether the device still has its half. */
  bonded = false;
  hasKey = false;
  /** How many of the next links interference ends at their birth. */
  stillbirths = 0;
  /** Whether this is a later BlueZ, which says why a link ended. */
  givesReasons = false;
  /** Whether bluetoothd hears of the next link from its socket first, and so never signals `Connected`. */
  linksSilently = false;
  /** BlueZ keeps these beyond a link, and renews them. */
  notifying = new Set();
  values = new Map();
  /** Takes over the next call of a method. */
  overrides = new Map();
  #stalls = new Set();
  #unanswered = [];
  #timers = [];
  #connects = 0;

  constructor(world, name, address) {
    Object.assign(this, { world, name, address });
    this.path = `/org/bluez/hci0/dev_${address.replaceAll(":", "_")}`;
  }

  get #daemon() {
    return this.world.daemon;
  }

  pathOf(name) {
    return `${this.path}/service0010/char001${Object.keys(CHARACTERISTICS).indexOf(name) + 1}`;
  }

  show(properties = { Name: this.name }) {
    const basics = { Adapter: "/org/bluez/hci0", Address: this.address, UUIDs: [service], Connected: false };
    this.#daemon.add(this.path, DEVICE, { ...basics, Paired: this.bonded, ...properties });
  }

  advertise() {
    if (!this.present || this.isConnected()) return;
    const heard = {
      ...(this.rssi === undefined ? {} : { RSSI: this.rssi }),
      ...(this.namelessAdverts-- > 0 ? {} : { Name: this.name }),
      ManufacturerData: variants({ 1177: Uint8Array.of(5, 6) }),
    };
    if (this.#daemon.get(this.path)) this.#daemon.set(this.path, heard);
    else this.show(heard);
  }

  isConnected() {
    return this.#daemon.get(this.path)?.Connected === true;
  }

  notify(values, name = "stream") {
    const path = this.pathOf(name);
    if (this.notifying.has(path)) for (const Value of values) this.#daemon.set(path, { Value });
  }

  stall(operation) {
    this.#stalls.add(operation);
  }

  refusePairing() {
    this.overrides.set("Pair", (reply) => reply(bluezError("AuthenticationFailed", "Authentication Failed")));
  }

  link() {
    if (this.linksSilently) this.#daemon.get(this.path).Connected = true;
    else this.#daemon.set(this.path, { Connected: true });
    if (!this.#stalls.delete("discover")) this.#later(RESOLVE_MS, () => this.#resolve());
  }

  dropLink(reason = "Remote") {
    for (const cancel of this.#timers.splice(0)) cancel();
    for (const fail of this.#unanswered.splice(0)) fail();
    if (!this.isConnected()) return;
    if (!this.bonded) {
      this.#daemon.remove(`${this.path}/service0010`);
      this.notifying.clear();
    }
    this.#daemon.set(this.path, { ServicesResolved: false });
    const daemon = this.#daemon;
    this.world.clock.after(1, () => {
      if (this.givesReasons)
        daemon.signal(this.path, DEVICE, "Disconnected", `org.bluez.Reason.${reason}`, "");
      daemon.set(this.path, { Connected: false });
    });
  }

  handle({ path, member, body }, reply) {
    const override = this.overrides.get(member);
    if (this.overrides.delete(member)) override(reply);
    else if (this.#stalls.delete(OPERATIONS[member])) {
      const cutOff = member === "Pair" ? bluezError("AuthenticationCanceled") : attError("0x0e");
      this.#unanswered.push(() => reply(cutOff));
    } else this[member](reply, path, ...body);
  }

  Get(reply, path, _face, name) {
    reply({ body: [{ signature: "v", value: this.#daemon.get(path)[name] }] });
  }

  Connect(reply) {
    const text = this.#connects++ % 2 ? "br-connection-canceled" : "le-connection-abort-by-local";
    const abort = () => reply(bluezError("Failed", text));
    this.#unanswered.push(abort);
    if (!this.present) return;
    this.#later(CONNECT_MS, () => {
      this.link();
      if (this.bonded && !this.hasKey) this.dropLink("Authentication");
      else if (this.stillbirths-- > 0) this.dropLink("Unknown");
      else {
        this.#unanswered.pop();
        reply();
      }
    });
  }

  Disconnect(reply) {
    this.#unanswered.push(reply);
    if (this.isConnected()) this.#later(DISCONNECT_MS, () => this.dropLink("Local"));
    else this.dropLink();
  }

  Pair(reply) {
    if (this.bonded) reply(bluezError("AlreadyExists"));
    else if (!this.#daemon.askAgent("RequestAuthorization", this.path))
      reply(bluezError("AuthenticationRejected"));
    else {
      this.bond();
      reply();
    }
  }

  bond() {
    this.bonded = true;
    this.hasKey = true;
    this.#daemon.set(this.path, { Paired: true });
  }

  ReadValue(reply, path) {
    if (path === this.pathOf("refusing")) return reply(attError("0x80"));
    if (path === this.pathOf("secret") && !this.bonded)
      return reply(bluezError("NotPermitted", "Not paired"));
    const Value = Buffer.from(this.values.get(path) ?? []);
    this.#daemon.set(path, { Value });
    return reply({ body: [Value] });
  }

  WriteValue(reply, path, value) {
    this.values.set(path, value);
    reply(path === this.pathOf("refusing") ? attError("0x80") : undefined);
  }

  StartNotify(reply, path) {
    this.notifying.add(path);
    reply();
  }

  StopNotify(reply, path) {
    reply(this.notifying.delete(path) ? undefined : bluezError("Failed", "No notify session started"));
  }

  #resolve() {
    const Service = `${this.path}/service0010`;
    this.#daemon.add(Service, "org.bluez.GattService1", { UUID: service });
    for (const [name, { uuid, properties, value }] of Object.entries(CHARACTERISTICS)) {
      const Flags = properties.map((flag) => flag.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
      if (name === "stream" && this.readableStream) Flags.push("read");
      this.#daemon.add(this.pathOf(name), "org.bluez.GattCharacteristic1", {
        UUID: uuid,
        Service,
        Flags,
        MTU: 247,
      });
      if (value) this.values.set(this.pathOf(name), value);
    }
    this.#daemon.set(this.path, { ServicesResolved: true });
  }

  #later(ms, action) {
    this.#timers.push(this.world.clock.after(ms, action));
  }
}
