import { refusal } from "./bus.ts";

export const ADAPTER = "org.bluez.Adapter1";
export const DEVICE = "org.bluez.Device1";
export const bluezError = (name, text) => refusal(`org.bluez.Error.${name}`, text);
export const variants = (properties) =>
  Object.fromEntries(Object.entries(properties).map(([name, value]) => [name, { signature: "v", value }]));

const ADVERTISING_MS = 100;

/** One run of bluetoothd: its objects, its discovery and its agents. Devices are on the first adapter. */
export class Bluetoothd {
  objects = new Map();
  agent = undefined;
  /** Who has started a discovery: "client", or another program. */
  discoverers = new Set();
  #cancelListening = () => {};

  constructor({ bus, clock, devices, owner }) {
    Object.assign(this, { bus, clock, devices, owner });
  }

  get(path) {
    return this.objects.get(path)?.properties;
  }

  add(path, face, properties) {
    this.objects.set(path, { face, properties });
    this.signal("/", "org.freedesktop.DBus.ObjectManager", "InterfacesAdded", path, {
      [face]: variants(properties),
    });
  }

  remove(root) {
    for (const [path, { face }] of [...this.objects].reverse()) {
      if (path !== root && !path.startsWith(`${root}/`)) continue;
      this.objects.delete(path);
      this.signal("/", "org.freedesktop.DBus.ObjectManager", "InterfacesRemoved", path, [face]);
    }
  }

  set(path, changed, invalidated = []) {
    if (!this.objects.has(path)) return;
    const { face, properties } = this.objects.get(path);
    Object.assign(properties, changed);
    for (const name of invalidated) delete properties[name];
    this.signal(
      path,
      "org.freedesktop.DBus.Properties",
      "PropertiesChanged",
      face,
      variants(changed),
      invalidated,
    );
  }

  signal(path, face, member, ...body) {
    this.bus.emit({ sender: this.owner, path, interface: face, member, body });
  }

  addAdapter(name, properties = { Powered: true }) {
    this.add(`/org/bluez/${name}`, ADAPTER, { Roles: ["central", "peripheral"], ...properties });
    if (name === "hci0") for (const device of this.devices) if (device.bonded) device.show();
  }

  setPower(Powered) {
    if (!Powered) this.silence();
    this.set("/org/bluez/hci0", { Powered });
  }

  silence() {
    for (const device of this.devices) device.dropLink();
    for (const who of this.discoverers) this.stopDiscovery(who);
  }

  startDiscovery(who) {
    if (this.discoverers.add(who).size === 1) this.#listen();
  }

  stopDiscovery(who) {
    if (!this.discoverers.delete(who) || this.discoverers.size > 0) return;
    this.#cancelListening();
    for (const { path } of this.devices) this.set(path, {}, ["RSSI"]);
  }

  clientLeft() {
    this.stopDiscovery("client");
    this.agent = undefined;
  }

  handle(call, reply) {
    const device = this.devices.find(({ path }) => call.path.startsWith(path));
    if (call.path.includes("/hci") && !this.objects.has(call.path))
      reply(refusal("org.freedesktop.DBus.Error.UnknownObject"));
    else if (device) device.handle(call, reply);
    else reply(this[call.member](...call.body));
  }

  GetManagedObjects() {
    const entries = [...this.objects].map(([path, { face, properties }]) => [
      path,
      { [face]: variants(properties) },
    ]);
    return { body: [Object.fromEntries(entries)] };
  }

  SetDiscoveryFilter() {}

  StartDiscovery() {
    if (this.discoverers.has("client")) return bluezError("InProgress", "Operation already in progress");
    return this.startDiscovery("client");
  }

  StopDiscovery() {
    if (!this.discoverers.has("client")) return bluezError("Failed", "No discovery started");
    return this.stopDiscovery("client");
  }

  RemoveDevice(path) {
    this.devices.find((device) => device.path === path).bonded = false;
    this.remove(path);
  }

  RegisterAgent(path, capability) {
    if (this.agent) return bluezError("AlreadyExists");
    this.agent = { path, capability };
    return undefined;
  }

  UnregisterAgent() {
    this.agent = undefined;
  }

  callAgent(member, body, sender = this.owner) {
    return this.bus.callClient({
      sender,
      path: this.agent.path,
      interface: "org.bluez.Agent1",
      member,
      body,
    });
  }

  askAgent(member, device, sender) {
    return this.callAgent(member, [device], sender).errorName === undefined;
  }

  #listen() {
    this.#cancelListening = this.clock.after(ADVERTISING_MS, () => {
      this.#listen();
      for (const device of this.devices) device.advertise();
    });
  }
}
