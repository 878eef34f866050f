import { checkAdvertising, checkServices } from "./check-definition.ts";
import type { AdvertisingDefinition, PropertyName, ServiceDefinition } from "./definition.ts";
import type { Device, WriteRecord } from "./device.ts";
import type { FailOptions, FaultOptions, SimOperation } from "./operation-faults.ts";
import type { PacketFaultRates } from "./packet-faults.ts";

/** A test's handle on one simulated device. */
export interface SimPeripheral {
  /** What `connect` takes, and advertisements carry. */
  readonly id: string;
  readonly address: string;
  readonly name: string | undefined;
  readonly connected: boolean;
  /** Whether it holds a bond. */
  readonly paired: boolean;
  /** The last 1000 writes that reached it, refused ones too, oldest first. */
  readonly writes: readonly WriteRecord[];
  /** Takes a characteristic's UUID or handle. Splits at the MTU, and does nothing without a subscriber. */
  notify(characteristic: string | number, value: Uint8Array): void;
  dropLink(cause?: unknown): void;

  /** Changes what it advertises, or its signal strength. A new address gives it a new `id`. */
  advertise(changes: AdvertisingDefinition): void;
  /** Replaces its services and indicates Service Changed, which ends its link. */
  changeServices(services: readonly ServiceDefinition<PropertyName>[]): void;
  /** What its display shows while it pairs, if its `passkey.method` is `show` or `compare`. */
  readonly shownPasskey: string | undefined;
  /** The user types these digits on the device. */
  typePasskey(digits: string): void;

  fail(operation: SimOperation, options?: FailOptions): void;
  /** The operation gets no answer, so its deadline passes. */
  hang(operation: SimOperation, options?: FaultOptions): void;
  dropLinkDuring(operation: SimOperation, options?: FaultOptions): void;
  /** Delays every operation, but no notification. */
  setLatency(ms: number): void;

  /** Replaces all three rates. The radio's seed decides which packets are hit. */
  setPacketFaults(rates: PacketFaultRates): void;
  /** These three count packets from now: 1, the default, is the next. */
  losePacket(nth?: number): void;
  repeatPacket(nth?: number): void;
  damagePacket(nth?: number): void;
  /** While it is silent the link stays up and answers, but no notification arrives. */
  setSilent(silent: boolean): void;
  /** Ends all of the faults above. */
  clearFaults(): void;

  /** Out of range, its link drops, scans miss it, and `connect` waits for it. */
  setInRange(inRange: boolean): void;
  /** The next link must pair again. */
  forgetBond(): void;
}

export function createPeripheral(device: Device, checkFree: (address: string) => void): SimPeripheral {
  const { operations, packets } = device;
  return {
    get id() {
      return device.address;
    },
    get address() {
      return device.address;
    },
    get name() {
      return device.advertising.name;
    },
    get connected() {
      return device.link !== undefined;
    },
    get paired() {
      return device.bonded;
    },
    get writes() {
      return [...device.writes];
    },
    notify: (characteristic, value) => device.link?.notify(characteristic, value),
    dropLink: (cause) => device.link?.drop(cause),
    advertise(changes) {
      checkAdvertising(changes);
      const address = changes.address?.toUpperCase() ?? device.address;
      if (address !== device.address) checkFree(address);
      device.advertise(changes);
    },
    changeServices(services) {
      checkServices(services);
      device.changeServices(services);
    },
    shownPasskey: device.passkeys.shown,
    typePasskey: (digits) => device.passkeys.type(digits),
    fail: (operation, options) => operations.add(operation, "fail", options),
    hang: (operation, options) => operations.add(operation, "hang", options),
    dropLinkDuring: (operation, options) => operations.add(operation, "drop", options),
    setLatency(ms) {
      if (!Number.isFinite(ms) || ms < 0) throw new RangeError(`A latency cannot be ${ms} ms`);
      operations.latencyMs = ms;
    },
    setPacketFaults: (rates) => packets.setRates(rates),
    losePacket: (nth = 1) => packets.script("lose", nth),
    repeatPacket: (nth = 1) => packets.script("repeat", nth),
    damagePacket: (nth = 1) => packets.script("damage", nth),
    setSilent(silent) {
      packets.silent = silent;
    },
    clearFaults() {
      operations.clear();
      packets.clear();
    },
    setInRange: (inRange) => device.setInRange(inRange),
    forgetBond() {
      device.bonded = false;
    },
  };
}
