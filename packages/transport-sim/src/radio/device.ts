import { type Clock, canonicalUuid } from "@sattel/transport";
import type { AdvertisementReport } from "@sattel/transport/backend";
import { waitFor } from "../wait.ts";
import { ADDRESS_PATTERN } from "./address.ts";
import { advertisementOf } from "./advertising.ts";
import {
  type AdvertisingDefinition,
  MAX_MTU,
  MIN_MTU,
  type PeripheralDefinition,
  type ServiceDefinition,
} from "./definition.ts";
import { GattTable } from "./gatt-table.ts";
import { OperationFaults } from "./operation-faults.ts";
import { PacketFaults } from "./packet-faults.ts";
import { Passkeys } from "./passkeys.ts";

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
  indicateServiceChanged(): void;
}

const WRITES_KEPT = 1000;

function checked(advertising: Device["advertising"]): Device["advertising"] {
  const { address, advertisedServices = [], serviceData = {} } = advertising;
  if (!ADDRESS_PATTERN.test(address)) {
    throw new RangeError(`${JSON.stringify(address)} is not an address like C0:00:00:00:00:01`);
  }
  for (const uuid of [...advertisedServices, ...Object.keys(serviceData)]) canonicalUuid(uuid);
  return advertising;
}

/** The state of one peripheral, which its handle, the adapters and its link share. */
export class Device {
  readonly mtu: number;
  readonly clock: Clock;
  readonly passkeys: Passkeys;
  readonly operations: OperationFaults;
  readonly packets: PacketFaults;
  readonly writes: WriteRecord[] = [];
  advertising: AdvertisingDefinition & { readonly address: string };
  table: GattTable;
  bonded: boolean;
  link: OpenLink | undefined;
  #inRange = true;
  readonly #awaitingReturn = new Set<() => void>();

  constructor(definition: PeripheralDefinition, address: string, clock: Clock, random: () => number) {
    const { mtu = MIN_MTU, services } = definition;
    if (!Number.isInteger(mtu) || mtu < MIN_MTU || mtu > MAX_MTU) {
      throw new RangeError(`\`mtu\` must be a whole number from ${MIN_MTU} to ${MAX_MTU}, not ${mtu}`);
    }
    const { addressType = definition.address ? "public" : "random" } = definition;
    this.advertising = checked({ ...definition, address, addressType });
    this.passkeys = new Passkeys(definition.passkey);
    this.mtu = mtu;
    this.clock = clock;
    this.table = new GattTable(services);
    this.operations = new OperationFaults(clock);
    this.packets = new PacketFaults(random);
    this.bonded = definition.paired ?? false;
  }

  get address(): string {
    return this.advertising.address;
  }

  advertise(changes: AdvertisingDefinition): void {
    this.advertising = checked({
      ...this.advertising,
      ...changes,
      address: changes.address?.toUpperCase() ?? this.address,
    });
  }

  changeServices(services: readonly ServiceDefinition[]): void {
    const table = new GattTable(services);
    this.link?.indicateServiceChanged();
    this.table = table;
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

  advertisement(scannedMs: number): Partial<AdvertisementReport> {
    return {
      ...advertisementOf(this.advertising, this.table.services, scannedMs),
      connected: this.link !== undefined,
    };
  }

  logWrite(write: Omit<WriteRecord, "at">): void {
    if (this.writes.push({ at: this.clock.now(), ...write }) > WRITES_KEPT) this.writes.shift();
  }
}
