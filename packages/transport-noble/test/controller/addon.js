// Runs in the child, in place of either fork's addon. The query names the controller's folder.
import { EventEmitter } from "node:events";
import { existsSync } from "node:fs";
import Module from "node:module";
import { connect } from "node:net";
import os from "node:os";
import { join } from "node:path";
import { INSPECT, onFrames, sendFrame } from "./frames.js";

const folder = new URL(import.meta.url).searchParams.get("folder");
const flag = (name) => existsSync(join(folder, name));
const CONNECT_COMMANDS = [0x200d, 0x2043];

export const hooks = { inspect: () => ({}) };

class HciSocket extends EventEmitter {
  #socket;

  bindRaw(deviceId) {
    this.#socket = connect(join(folder, "hci")).on("error", () => {});
    onFrames(this.#socket, (packet) => {
      if (packet[0] !== INSPECT) return this.emit("data", packet);
      const report = JSON.stringify({ pid: process.pid, deviceId, ...hooks.inspect() });
      sendFrame(this.#socket, Buffer.concat([Buffer.of(INSPECT), Buffer.from(report)]));
    });
  }

  start() {}
  stop() {}
  setFilter() {}

  isDevUp() {
    return !flag("off");
  }

  write(packet) {
    if (flag("forbidden")) {
      process.nextTick(() =>
        this.emit("error", Object.assign(new Error("Not permitted"), { code: "EPERM" })),
      );
      return;
    }
    sendFrame(this.#socket, packet);
    if (packet[0] !== 1 || !CONNECT_COMMANDS.includes(packet.readUInt16LE(1))) return;
    // Like the addon's L2CAP connect, this holds the whole thread.
    while (flag("blocking")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
}

const ADDONS = {
  "@abandonware/bluetooth-hci-socket": HciSocket,
  "@stoprocent/bluetooth-hci-socket": { loadDriver: () => HciSocket },
};
const load = Module._load;
Module._load = (request, ...rest) => ADDONS[request] ?? load(request, ...rest);
os.platform = () => "linux";
Object.defineProperty(process, "platform", { value: "linux" });
