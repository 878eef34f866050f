import {
  type AdapterState,
  type Clock,
  systemClock,
  type Transport,
  type TransportOptions,
} from "@sattel/transport";
import { createTransport } from "@sattel/transport/backend";
import { seededRandom } from "../random.ts";
import { Adapter, type AdapterOptions, type Air } from "./adapter.ts";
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
  readonly #peripherals: SimPeripheral[] = [];

  constructor({ clock = systemClock, seed = 1 }: SimRadioOptions = {}) {
    this.#air = { clock, devices: new Map(), openAdapters: new Set(), state: "poweredOn" };
    this.#seed = seed;
  }

  /** In the order added. */
  get peripherals(): readonly SimPeripheral[] {
    return [...this.#peripherals];
  }

  add(definition: PeripheralDefinition): SimPeripheral {
    const { clock, devices } = this.#air;
    const address = definition.address?.toUpperCase() ?? freeAddress(devices);
    if (devices.has(address)) throw new RangeError(`Two simulated devices have the address ${address}`);
    // A stream of its own, so that one device's traffic does not move another's faults.
    const device = new Device(definition, address, clock, seededRandom(this.#seed, devices.size));
    const peripheral = createPeripheral(device);
    devices.set(address, device);
    this.#peripherals.push(peripheral);
    return peripheral;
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
