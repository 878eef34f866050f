import { EventEmitter, once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { addressBytes, bytes, u16 } from "./bytes.ts";
import { INSPECT, onFrames, sendFrame } from "./frames.js";

export const COMMAND = {
  disconnect: 0x0406,
  reset: 0x0c03,
  scan: 0x200c,
  connect: 0x200d,
  cancel: 0x200e,
  encrypt: 0x2019,
};
const DISALLOWED = 0x0c;
const ADDRESS = addressBytes("00:00:5e:00:53:00");
const ACL_BYTES = 27;
const ADVERT_MS = 10;
/** The results of the commands that only read: version 5.0, buffers, address, features, LE support. */
const READINGS = new Map([
  [0x1001, [9, 0, 0, 9, 0, 0, 0, 0]],
  [0x2002, [...u16(ACL_BYTES), 4]],
  [0x1009, ADDRESS],
  [0x2003, Buffer.alloc(8)],
  [0x0c6c, [1, 0]],
]);

/**
 * An HCI controller in the test's process. As on Linux's raw sockets, every noble that opens it
 * sees every command, event and incoming packet. Like some adapters, it cannot connect while it scans.
 */
export class Controller {
  scanning = false;
  refusesScans = false;
  /** While set, packets are not confirmed, so the host runs out of buffers. */
  congested = false;
  /** The connect in progress. */
  attempt;
  /** Runs when a cancel comes, before it takes effect. */
  onCancel = () => {};
  /** The parameters with which each command was last sent, and how often. */
  commands = new Map();
  hosts = new Set();
  #folder = mkdtempSync(join(tmpdir(), "sattel-hci-"));
  #server = createServer((host) => this.#accept(host)).listen(join(this.#folder, "hci"));
  #advertiser = setInterval(() => this.#advertise(), ADVERT_MS);
  #reports = new EventEmitter();
  #links = new Map();
  #unconfirmed = [];
  #powered = true;

  constructor(devices) {
    this.devices = devices;
  }

  /** The URL of a module in this folder that reaches this controller. */
  url(file, fork) {
    return new URL(`${file}?${new URLSearchParams({ folder: this.#folder, fork })}`, import.meta.url);
  }

  /** Flags that the addon reads: `off`, `forbidden`, and `blocking`, which holds a process in its connect. */
  setFlag(name, on) {
    if (on) writeFileSync(join(this.#folder, name), "");
    else rmSync(join(this.#folder, name), { force: true });
  }

  /** Links end without an event. */
  setPower(on) {
    this.#powered = on;
    this.setFlag("off", !on);
    if (!on) this.#reset();
  }

  stopScanFromOutside() {
    this.#command(undefined, bytes(1, u16(COMMAND.scan), 2, 0, 0));
  }

  /** Makes a link, as another program would if `owner` is missing. */
  link(device, owner) {
    let handle = 0x40;
    while (this.#links.has(handle)) handle++;
    const link = { device, owner, incoming: Buffer.alloc(0) };
    const whileUp =
      (act) =>
      (...details) =>
        this.#links.get(handle) === link && act(...details);
    this.#links.set(handle, link);
    this.#connectionEvent(0, handle, device.address);
    const send = whileUp((channel, packet) => this.#sendAcl(handle, channel, packet));
    const drop = whileUp((reason) => this.#drop(handle, reason));
    device.attach({ send, drop, encrypt: whileUp(() => this.#encrypt(handle)) }, ADDRESS);
  }

  report(address, type, data) {
    this.#event(0x3e, 0x02, 1, type, 0, addressBytes(address), data.length, data, 0xc4);
  }

  relieve() {
    this.congested = false;
    for (const handle of this.#unconfirmed.splice(0)) this.#confirm(handle);
  }

  /** Asks each noble process for its state, oldest first. */
  async inspect() {
    const reports = [];
    for (const host of this.hosts) {
      sendFrame(host, Buffer.of(INSPECT));
      reports.push(...(await once(this.#reports, "report")));
    }
    return reports;
  }

  close() {
    clearInterval(this.#advertiser);
    for (const host of this.hosts) host.destroy();
    this.#server.close();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #accept(host) {
    this.hosts.add(host);
    host.on("error", () => {}).on("close", () => this.#release(host));
    onFrames(host, (packet) => {
      if (packet[0] === INSPECT) this.#reports.emit("report", JSON.parse(packet.subarray(1).toString()));
      else if (this.#powered) this.#receive(host, packet);
    });
  }

  #receive(host, packet) {
    // One write for all that a packet causes.
    for (const one of this.hosts) one.cork();
    if (packet[0] === 1) this.#command(host, packet);
    else this.#receiveAcl(packet);
    for (const one of this.hosts) one.uncork();
  }

  /** The kernel ends what a dead process began. */
  #release(host) {
    this.hosts.delete(host);
    if (this.attempt?.host === host) this.#cancel();
    for (const [handle, { owner }] of this.#links) if (owner === host) this.#drop(handle, 0x16);
  }

  #command(host, packet) {
    const opcode = packet.readUInt16LE(1);
    const parameters = packet.subarray(4);
    const complete = (status, result = []) => this.#event(0x0e, 1, u16(opcode), status, result);
    const accept = (status) => this.#event(0x0f, status, 1, u16(opcode));
    this.commands.set(opcode, { parameters, count: (this.commands.get(opcode)?.count ?? 0) + 1 });
    this.#broadcast(packet);
    if (opcode === COMMAND.scan) {
      const refused = parameters[0] === 1 && this.refusesScans;
      if (!refused) this.scanning = parameters[0] === 1;
      complete(refused ? DISALLOWED : 0);
      this.#advertise();
    } else if (opcode === COMMAND.connect) {
      const busy = this.scanning || this.attempt;
      accept(busy ? DISALLOWED : 0);
      if (!busy) this.#connect(host, parameters.subarray(6, 12));
    } else if (opcode === COMMAND.cancel) {
      this.onCancel();
      complete(this.attempt ? 0 : DISALLOWED);
      if (this.attempt) this.#cancel();
    } else if (opcode === COMMAND.disconnect || opcode === COMMAND.encrypt) {
      const handle = parameters.readUInt16LE();
      const link = this.#links.get(handle);
      accept(link ? 0 : 0x02);
      if (!link) return;
      if (opcode === COMMAND.disconnect) this.#drop(handle, 0x16);
      else if (link.device.smp.key?.equals(parameters.subarray(12))) this.#encrypt(handle);
      else this.#drop(handle, 0x3d);
    } else {
      if (opcode === COMMAND.reset) this.#reset();
      complete(0, READINGS.get(opcode));
    }
  }

  #connect(host, address) {
    const device = this.devices.find((one) => addressBytes(one.address).equals(address));
    const attempt = { host, device };
    this.attempt = attempt;
    if (!device.advertising || device.isConnected()) return;
    device.serve("connect", () => {
      if (this.attempt !== attempt) return;
      this.attempt = undefined;
      this.link(device, host);
    });
  }

  #cancel() {
    this.#connectionEvent(0x02, 0, this.attempt.device.address);
    this.attempt = undefined;
  }

  #reset() {
    for (const { device } of this.#links.values()) device.link = undefined;
    this.#links.clear();
    this.scanning = false;
    this.attempt = undefined;
  }

  #drop(handle, reason) {
    this.#links.get(handle).device.link = undefined;
    this.#links.delete(handle);
    this.#event(0x05, 0, u16(handle), reason);
  }

  #encrypt(handle) {
    this.#links.get(handle).device.att.encrypted = true;
    this.#event(0x08, 0, u16(handle), 1);
  }

  #advertise() {
    if (!this.scanning) return;
    for (const device of this.devices) {
      if (!device.advertising || device.isConnected()) continue;
      for (const [type, data] of device.adverts()) this.report(device.address, type, data);
    }
  }

  #receiveAcl(packet) {
    const handle = packet.readUInt16LE(1) & 0x0fff;
    const link = this.#links.get(handle);
    if (!link) return;
    this.#confirm(handle);
    const frame = bytes(link.incoming, packet.subarray(5));
    const whole = frame.length === frame.readUInt16LE() + 4;
    link.incoming = whole ? Buffer.alloc(0) : frame;
    if (whole) link.device.receive(frame.readUInt16LE(2), frame.subarray(4));
  }

  #confirm(handle) {
    if (this.congested) this.#unconfirmed.push(handle);
    else this.#event(0x13, 1, u16(handle), u16(1));
  }

  #sendAcl(handle, channel, packet) {
    const frame = bytes(u16(packet.length), u16(channel), packet);
    for (let offset = 0; offset < frame.length; offset += ACL_BYTES) {
      const part = frame.subarray(offset, offset + ACL_BYTES);
      this.#broadcast(bytes(2, u16(handle | (offset === 0 ? 0x2000 : 0x1000)), u16(part.length), part));
    }
  }

  #connectionEvent(status, handle, address) {
    this.#event(0x3e, 0x01, status, u16(handle), 0, 0, addressBytes(address), u16(6), u16(0), u16(400), 0);
  }

  #event(code, ...parts) {
    const body = bytes(...parts);
    this.#broadcast(bytes(4, code, body.length, body));
  }

  #broadcast(packet) {
    for (const host of this.hosts) sendFrame(host, packet);
  }
}
