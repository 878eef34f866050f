import { EventEmitter, once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { addressBytes, bytes, u16 } from "./bytes.ts";
import { INSPECT, onFrames, sendFrame } from "./frames.js";
import { Generation } from "./generation.ts";

export const COMMAND = {
  disconnect: 0x0406,
  reset: 0x0c03,
  scan: 0x200c,
  connect: 0x200d,
  cancel: 0x200e,
  update: 0x2013,
  encrypt: 0x2019,
  extendedScan: 0x2042,
  extendedConnect: 0x2043,
};
const DISALLOWED = 0x0c;
const ADDRESS = addressBytes("00:00:5e:00:53:00");
const ACL_BYTES = 27;
const ADVERT_MS = 10;
/** The kernel's defaults (net/bluetooth/hci_core.c): an interval of 50 ms, and a timeout of 420 ms. */
const KERNEL_TIMING = { interval: 40, latency: 0, timeout: 42 };
/** The results of the commands that only read: version 5.0, buffers, address, LE support. */
const READINGS = new Map([
  [0x1001, [9, 0, 0, 9, 0, 0, 0, 0]],
  [0x2002, [...u16(ACL_BYTES), 4]],
  [0x1009, ADDRESS],
  [0x0c6c, [1, 0]],
]);

const timingBytes = ({ interval, latency, timeout }) => bytes(u16(interval), u16(latency), u16(timeout));

/**
 * The addon keeps back a connect command of these two lengths, and has the kernel connect (BluetoothHciSocket.cpp,
 * `kernelConnectWorkArounds`). Without root, only the address reaches the kernel.
 */
function addressForKernel(packet) {
  if (packet.length === 29) return packet.subarray(10, 16);
  return packet.length === 46 ? packet.subarray(7, 13) : undefined;
}

/**
 * An HCI controller in the test's process. As on Linux's raw sockets, every noble that opens it
 * sees every command, event and incoming packet. Like some adapters, it cannot connect while it scans.
 */
export class Controller {
  scanning = false;
  refusesScans = false;
  /** While set, packets are not confirmed, so the host runs out of buffers. */
  congested = false;
  /** Which parts of each incoming frame do not reach the hosts. */
  losesParts = [];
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

  constructor(devices, generation) {
    this.generation = new Generation(generation);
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
    const { extended } = this.generation;
    this.#command(undefined, bytes(1, u16(extended ? COMMAND.extendedScan : COMMAND.scan), 2, 0, 0));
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
    device.timing = KERNEL_TIMING;
    this.#connectionEvent(0, handle, device.address);
    const send = whileUp((channel, packet) => this.#sendAcl(handle, channel, packet));
    const drop = whileUp((reason) => this.#drop(handle, reason));
    const retime = whileUp((timing) => this.#retime(handle, timing));
    device.attach({ send, drop, retime, encrypt: whileUp(() => this.#encrypt(handle)) }, ADDRESS);
  }

  report(address, type, data) {
    this.leEvent(this.generation.report(address, type, data));
  }

  leEvent(body) {
    if (this.generation.reports(body[0])) this.#event(0x3e, body);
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
    if (opcode === COMMAND.connect || opcode === COMMAND.extendedConnect) {
      const address = addressForKernel(packet);
      const refusal = address ? 0 : this.generation.refusal(opcode, parameters);
      const busy = this.scanning || this.attempt;
      accept(refusal || (busy ? DISALLOWED : 0));
      if (!refusal && !busy) this.#connect(host, address ?? parameters.subarray(3, 9));
      return;
    }
    this.#broadcast(packet);
    const refusal = this.generation.refusal(opcode, parameters);
    if (refusal) complete(refusal);
    else if (opcode === COMMAND.scan || opcode === COMMAND.extendedScan) {
      const refused = parameters[0] === 1 && this.refusesScans;
      if (!refused) this.scanning = parameters[0] === 1;
      complete(refused ? DISALLOWED : 0);
      this.#advertise();
    } else if (opcode === COMMAND.update) {
      const [handle, , interval, latency, timeout] = [0, 2, 4, 6, 8].map((at) => parameters.readUInt16LE(at));
      accept(this.#links.has(handle) ? 0 : 0x02);
      if (this.#links.has(handle)) this.#retime(handle, { interval, latency, timeout });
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
      complete(0, READINGS.get(opcode) ?? this.generation.serve(opcode, parameters));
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

  #retime(handle, timing) {
    this.#links.get(handle).device.timing = timing;
    this.leEvent(bytes(0x03, 0, u16(handle), timingBytes(timing)));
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
      if (this.losesParts.includes(offset / ACL_BYTES)) continue;
      const part = frame.subarray(offset, offset + ACL_BYTES);
      this.#broadcast(bytes(2, u16(handle | (offset === 0 ? 0x2000 : 0x1000)), u16(part.length), part));
    }
  }

  #connectionEvent(status, handle, address) {
    this.leEvent(this.generation.connection(status, handle, address, timingBytes(KERNEL_TIMING)));
  }

  #event(code, ...parts) {
    const body = bytes(...parts);
    this.#broadcast(bytes(4, code, body.length, body));
  }

  #broadcast(packet) {
    for (const host of this.hosts) sendFrame(host, packet);
  }
}
