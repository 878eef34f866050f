import {
  type AdapterState,
  type Clock,
  type DisposableTransport,
  systemClock,
  type TransportOptions,
} from "@sattel/transport";
import { createTransport } from "@sattel/transport/backend";
import { checkChoice } from "../check.ts";
import { type KeysOf, rejectMistypedKeys } from "../keys.ts";
import { seededRandom } from "../random.ts";
import { ADAPTER_STATES, type AdapterOptions, type Air, deviceAt, SimAdapter } from "./adapter.ts";
import { freeAddress } from "./address.ts";
import { checkDevice } from "./check-definition.ts";
import type { PeripheralDefinition, PropertyName } from "./definition.ts";
import { Device } from "./device.ts";
import { createPeripheral, type SimPeripheral } from "./peripheral.ts";

export interface SimRadioOptions {
  readonly clock?: Clock | undefined;
  /** Decides which packets random faults hit. */
  readonly seed?: number | undefined;
}

export interface SimTransportOptions extends Omit<TransportOptions, "clock">, AdapterOptions {}

const RADIO_KEYS: KeysOf<SimRadioOptions> = { clock: true, seed: true };
const TRANSPORT_KEYS: KeysOf<SimTransportOptions> = {
  pairing: true,
  addresses: true,
  byteStream: true,
  pitchMm: true,
  onOpen: true,
  trace: true,
  onListenerError: true,
};

/** A simulated Bluetooth LE radio and the devices around it. It starts powered on. */
export class SimRadio {
  readonly #air: Air;
  readonly #seed: number;
  readonly #peripherals = new Map<SimPeripheral, Device>();
  #added = 0;

  constructor(options: SimRadioOptions = {}) {
    rejectMistypedKeys("an option of a radio", options, RADIO_KEYS);
    const { clock = systemClock, seed = 1 } = options;
    this.#air = { clock, devices: new Set(), openAdapters: new Set(), state: "poweredOn" };
    this.#seed = seed;
  }

  /** In the order added. */
  get peripherals(): readonly SimPeripheral[] {
    return [...this.#peripherals.keys()];
  }

  add(definition: PeripheralDefinition<PropertyName>): SimPeripheral {
    checkDevice(definition);
    const { clock, devices } = this.#air;
    const address = definition.address?.toUpperCase() ?? freeAddress((each) => !deviceAt(this.#air, each));
    const checkFree = (wanted: string): void => {
      if (deviceAt(this.#air, wanted))
        throw new RangeError(`Two simulated devices have the address ${wanted}`);
    };
    checkFree(address);
    // Each device gets its own random sequence, so that its traffic does not change which packets another loses.
    const device = new Device(definition, address, clock, seededRandom(this.#seed, this.#added));
    const peripheral = createPeripheral(device, checkFree);
    this.#added++;
    devices.add(device);
    this.#peripherals.set(peripheral, device);
    return peripheral;
  }

  /** Removes a device permanently, together with its link and its bond. */
  remove(peripheral: SimPeripheral): void {
    const device = this.#peripherals.get(peripheral);
    if (!device) throw new RangeError("That device is not on this radio");
    this.#peripherals.delete(peripheral);
    this.#air.devices.delete(device);
    device.setInRange(false);
  }

  /** Each call gives another transport. They share bonds, and a device takes one link at a time. */
  transport(options: SimTransportOptions = {}): DisposableTransport {
    rejectMistypedKeys("an option of a transport", options, TRANSPORT_KEYS);
    const adapter = new SimAdapter(this.#air, options);
    return createTransport(adapter, { ...options, clock: this.#air.clock });
  }

  /** Any state but `poweredOn` ends all scans and links. */
  setState(state: AdapterState): void {
    checkChoice("an adapter state", state, ADAPTER_STATES);
    if (state === this.#air.state) return;
    this.#air.state = state;
    for (const adapter of [...this.#air.openAdapters]) adapter.reportState();
    if (state === "poweredOn") return;
    for (const device of this.#air.devices.values()) device.link?.drop("the radio went away");
  }
}
