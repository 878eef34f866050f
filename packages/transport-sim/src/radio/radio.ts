import {
  type AdapterState,
  type Clock,
  systemClock,
  type Transport,
  type TransportOptions,
} from "@sattel/transport";
import { createTransport } from "@sattel/transport/backend";
import { seededRandom } from "../random.ts";
import { Adapter, type AdapterOptions, type Air, deviceAt } from "./adapter.ts";
import { freeAddress } from "./address.ts";
import type { PeripheralDefinition } from "./definition.ts";
import { Device } from "./device.ts";
import { createPeripheral, type SimPeripheral } from "./peripheral.ts";

export interface SimRadioOptions {
  readonly clock?: Clock | undefined;
  /** Decides which packets random faults hit. */
  readonly seed?: number | undefined;
}

export interface SimTransportOptions extends Omit<TransportOptions, "clock">, AdapterOptions {}

/** A simulated Bluetooth LE radio and the devices around it. It starts powered on. */
export class SimRadio {
  readonly #air: Air;
  readonly #seed: number;
  readonly #peripherals = new Map<SimPeripheral, Device>();
  #added = 0;

  constructor({ clock = systemClock, seed = 1 }: SimRadioOptions = {}) {
    this.#air = { clock, devices: new Set(), openAdapters: new Set(), state: "poweredOn" };
    this.#seed = seed;
  }

  /** In the order added. */
  get peripherals(): readonly SimPeripheral[] {
    return [...this.#peripherals.keys()];
  }

  add(definition: PeripheralDefinition): SimPeripheral {
    const { clock, devices } = this.#air;
    const address = definition.address?.toUpperCase() ?? freeAddress((each) => !deviceAt(this.#air, each));
    const checkFree = (wanted: string): void => {
      if (deviceAt(this.#air, wanted))
        throw new RangeError(`Two simulated devices have the address ${wanted}`);
    };
    checkFree(address);
    // A stream of its own, so that one device's traffic does not move another's faults.
    const device = new Device(definition, address, clock, seededRandom(this.#seed, this.#added));
    const peripheral = createPeripheral(device, checkFree);
    this.#added++;
    devices.add(device);
    this.#peripherals.set(peripheral, device);
    return peripheral;
  }

  /** Takes a device off the air for good, with its link and its bond. */
  remove(peripheral: SimPeripheral): void {
    const device = this.#peripherals.get(peripheral);
    if (!device) throw new RangeError("That device is not on this radio");
    this.#peripherals.delete(peripheral);
    this.#air.devices.delete(device);
    device.setInRange(false);
  }

  /** Each call gives another transport. They share bonds, and a device takes one link at a time. */
  transport({ pairing, addresses, byteStream, onOpen, ...options }: SimTransportOptions = {}): Transport {
    const adapter = new Adapter(this.#air, { pairing, addresses, byteStream, onOpen });
    return createTransport(adapter, { ...options, clock: this.#air.clock });
  }

  /** Any state but `poweredOn` ends all scans and links. */
  setState(state: AdapterState): void {
    if (state === this.#air.state) return;
    this.#air.state = state;
    for (const adapter of [...this.#air.openAdapters]) adapter.reportState();
    if (state === "poweredOn") return;
    for (const device of this.#air.devices.values()) device.link?.drop("the radio went away");
  }
}
