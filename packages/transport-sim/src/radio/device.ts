import { type Advertisement, type Clock, canonicalUuid } from "@sattel/transport";
import { waitFor } from "../wait.ts";
import { ADDRESS_PATTERN } from "./address.ts";
import { LARGEST_MTU, type PeripheralDefinition, SMALLEST_MTU } from "./definition.ts";
import { GattTable } from "./gatt-table.ts";
import { OperationFaults } from "./operation-faults.ts";
import { PacketFaults } from "./packet-faults.ts";

export interface WriteRecord {
  /** The clock's time. */
  readonly at: number;
  readonly service: string;
  readonly characteristic: string;
  readonly value: Uint8Array;
  readonly withResponse: boolean;
}

/** A link, as the peripheral sees it. */
interface OpenLink {
  notify(target: string | number, value: Uint8Array): void;
  drop(cause?: unknown): void;
}

const WRITES_KEPT = 1000;
const DEFAULT_RSSI = -55;

/** The state of one peripheral, which its handle, the adapters and its link share. */
export class Device {
  readonly definition: PeripheralDefinition;
  readonly address: string;
  readonly mtu: number;
  readonly clock: Clock;
  readonly table: GattTable;
  readonly operations: OperationFaults;
  readonly packets: PacketFaults;
  readonly writes: WriteRecord[] = [];
  bonded: boolean;
  link: OpenLink | undefined;
  #inRange = true;
  readonly #advertisedServices: readonly string[];
  readonly #awaitingReturn = new Set<() => void>();

  constructor(definition: PeripheralDefinition, address: string, clock: Clock, random: () => number) {
    const { mtu = SMALLEST_MTU, services, advertisedServices } = definition;
    if (!Number.isInteger(mtu) || mtu < SMALLEST_MTU || mtu > LARGEST_MTU) {
      throw new RangeError(`mtu must be a whole number from ${SMALLEST_MTU} to ${LARGEST_MTU}, not ${mtu}`);
    }
    if (!ADDRESS_PATTERN.test(address)) {
      throw new RangeError(`${JSON.stringify(address)} is not an address like C0:00:00:00:00:01`);
    }
    this.definition = definition;
    this.address = address;
    this.mtu = mtu;
    this.clock = clock;
    this.table = new GattTable(services);
    this.operations = new OperationFaults(clock);
    this.packets = new PacketFaults(random);
    this.bonded = definition.paired ?? false;
    const advertised = advertisedServices ?? services.map(({ uuid }) => uuid);
    this.#advertisedServices = [...new Set(advertised.map((uuid) => canonicalUuid(uuid)))];
  }

  get inRange(): boolean {
    return this.#inRange;
  }

  setInRange(inRange: boolean): void {
    this.#inRange = inRange;
    if (inRange) for (const wake of [...this.#awaitingReturn]) wake();
    else this.link?.drop("it went out of range");
  }

  async untilInRange(signal: AbortSignal): Promise<void> {
    while (!this.#inRange) {
      await waitFor(signal, (done) => {
        this.#awaitingReturn.add(done);
        return () => this.#awaitingReturn.delete(done);
      });
    }
  }

  advertisement(scannedMs: number): Omit<Advertisement, "id" | "address" | "paired"> {
    const { name, nameDelayMs = 0, rssi = DEFAULT_RSSI, manufacturerData } = this.definition;
    return {
      ...(name !== undefined && scannedMs >= nameDelayMs && { name }),
      ...(manufacturerData && { manufacturerData: Uint8Array.from(manufacturerData) }),
      rssi,
      services: this.#advertisedServices,
      connected: this.link !== undefined,
    };
  }

  logWrite(write: Omit<WriteRecord, "at">): void {
    if (this.writes.push({ at: this.clock.now(), ...write }) > WRITES_KEPT) this.writes.shift();
  }
}
