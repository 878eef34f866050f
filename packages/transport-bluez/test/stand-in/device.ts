import { TEST_DEVICE, TEST_EXTRAS } from "@sattel/transport/conformance";
import { bluezError, DEVICE, variants } from "./bluetoothd.ts";
import { EXTRAS, exportExtras, exportMain, MAIN, PLACES } from "./gatt.ts";
import { negotiate, PASSKEY } from "./pairing.ts";

const { service } = TEST_DEVICE;
const DETAILS = {
  TxPower: -4,
  ServiceData: variants(TEST_EXTRAS.serviceData),
  ManufacturerData: variants(TEST_EXTRAS.manufacturers),
};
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
  advertisesDetails = false;
  hasExtras = false;
  capability = "NoInputNoOutput";
  connectMs = 30;
  /** How many of the next links have their services "resolved" with nothing exported. */
  failedDiscoveries = 0;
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
    return `${this.path}/${PLACES[name]}`;
  }

  show(properties = { Name: this.name }) {
    const basics = { Adapter: "/org/bluez/hci0", Address: this.address, UUIDs: [service], Connected: false };
    const keys = { Paired: this.bonded, Bonded: this.bonded };
    this.#daemon.add(this.path, DEVICE, { ...basics, AddressType: "public", ...keys, ...properties });
  }

  advertise() {
    if (!this.present || this.isConnected()) return;
    const heard = {
      ...(this.rssi === undefined ? {} : { RSSI: this.rssi }),
      ...(this.namelessAdverts-- > 0 ? {} : { Name: this.name }),
      ManufacturerData: variants({ 1177: Uint8Array.of(5, 6) }),
      ...(this.advertisesDetails && DETAILS),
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

  notifyGauge(values) {
    this.notify(values, "gauge");
  }

  /** The link stays up, and the service's subscriptions go without a word. */
  changeServices() {
    this.hasExtras = false;
    this.notifying.delete(this.pathOf("gauge"));
    this.#daemon.remove(`${this.path}/${EXTRAS}`);
  }

  shownPasskey() {
    return `${PASSKEY}`.padStart(6, "0");
  }

  typePasskey(passkey) {
    this.onTyped(passkey);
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
      for (const place of [MAIN, EXTRAS]) this.#daemon.remove(`${this.path}/${place}`);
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
    this.#later(this.connectMs, () => {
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

  async Pair(reply) {
    if (this.#daemon.get(this.path).Paired) return reply(bluezError("AlreadyExists", "Already Paired"));
    const error = await negotiate(this.#daemon, this);
    if (!error) this.bond();
    return reply(error);
  }

  CancelPairing(reply) {
    this.typePasskey("");
    reply();
  }

  bond() {
    this.bonded = true;
    this.hasKey = true;
    this.#daemon.set(this.path, { Bonded: true, Paired: true });
  }

  pairForThisLink() {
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
    if (this.failedDiscoveries-- <= 0) exportMain(this.#daemon, this);
    if (this.hasExtras) exportExtras(this.#daemon, this);
    this.#daemon.set(this.path, { ServicesResolved: true });
  }

  #later(ms, action) {
    this.#timers.push(this.world.clock.after(ms, action));
  }
}
