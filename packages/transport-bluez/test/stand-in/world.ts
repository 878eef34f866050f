import { bluezTransport } from "@sattel/transport-bluez";
import { ManualClock } from "@sattel/transport-sim";
import { Bluetoothd } from "./bluetoothd.ts";
import { StandInBus } from "./bus.ts";
import { Device } from "./device.ts";

/** The real transport on a stand-in bus, with bluetoothd, one adapter and two devices. */
export class World {
  clock = new ManualClock();
  bus = new StandInBus();
  device = new Device(this, "First", "C0:00:00:00:00:01");
  secondDevice = new Device(this, "Second", "C0:00:00:00:00:02");
  #runs = 0;

  constructor(options = {}) {
    this.options = { clock: this.clock, openBus: this.bus.open, sysfs: import.meta.dirname, ...options };
    this.transport = bluezTransport(this.options);
    this.startDaemon();
    this.daemon.addAdapter("hci0");
  }

  startDaemon() {
    const devices = [this.device, this.secondDevice];
    this.daemon = new Bluetoothd({ bus: this.bus, clock: this.clock, devices, owner: `:1.${++this.#runs}` });
    this.bus.setService(this.daemon);
  }

  killDaemon() {
    this.bus.setService(undefined);
    this.daemon.silence();
  }

  setPower(on) {
    this.daemon.setPower(on);
  }

  run(work) {
    return this.clock.runUntil(work);
  }

  /** The first device's entry in a scan, if it has one. */
  async scan() {
    return (await this.run(this.transport.scan())).find(({ id }) => id === this.device.address);
  }

  connect(options) {
    return this.run(this.transport.connect(this.device.address, options));
  }

  status() {
    return this.run(this.transport.status());
  }
}

export function bondedWorld(options) {
  const world = new World(options);
  world.device.bond();
  world.device.show();
  return world;
}
