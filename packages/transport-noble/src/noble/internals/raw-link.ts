import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import type { PairingAddresses } from "../legacy-pairing.ts";
import type { Noble } from "../types.ts";
import { FLUSHED } from "./adapter.ts";
import { type Attribute, type Gatt, hciBindings } from "./bindings.ts";

const ATT_CHANNEL = 4;
const SMP_CHANNEL = 6;
const PREPARE_WRITE = 0x16;
const EXECUTE_WRITE = 0x18;
const MIN_MTU = 23;

/** What arrives on a link. noble sees a packet only if it is passed on through `RawLink`. */
export interface RawLinkEvents {
  att(packet: Buffer): void;
  smp(packet: Buffer): void;
  /** noble's own MTU exchange is over. */
  ready(): void;
  encryption(on: boolean): void;
}

/** A characteristic's ATT handles. Its descriptors follow the value. */
export interface HandleRange {
  readonly valueHandle: number;
  readonly endHandle: number;
}

export interface RawLink {
  readonly addresses: PairingAddresses;
  /** Routes the link's packets to `events` instead of to noble's handlers. */
  intercept(events: RawLinkEvents): void;
  passAtt(packet: Buffer): void;
  /** Sends a packet at once, past noble's queue. */
  sendAtt(packet: Buffer): void;
  /** Sends a request in its turn, and resolves with the answer, which may be an error packet. */
  request(packet: Buffer): Promise<Buffer>;
  sendSmp(packet: Buffer): void;
  encryptWith(key: Buffer): void;
  /** Takes noble's names for the service and the characteristic. */
  handlesOf(service: string, characteristic: string): HandleRange | undefined;
  /** Raises the supervision timeout, unless the link's timing has been changed since it was made. */
  tolerateSilence(ms: number): void;
  mtu(): number;
  /** Takes the device's offer, or noble's own if that is smaller. */
  agreeMtu(offer: number): void;
  /** The opcode of the request that awaits its answer. */
  pendingRequest(): number | undefined;
  /** Resolves when the controller has taken all that was written. */
  drained(): Promise<void>;
  /** Sends the request that awaits its answer once more. */
  resendRequest(): void;
  /** Drops the remaining parts of a long write, and has the device discard those it took. */
  cancelLongWrite(): void;
}

function intercept(gatt: Gatt, events: RawLinkEvents): void {
  const stream = gatt._aclStream;
  const { onAclStreamDataBinded: toSmp } = stream._smp;

  stream.off("data", gatt.onAclStreamDataBinded).off("data", toSmp);
  stream.on("data", (channel: number, packet: Buffer) => {
    if (channel === ATT_CHANNEL) events.att(packet);
    else if (channel === SMP_CHANNEL) events.smp(packet);
  });

  // If noble believes that the link is secure, it never pairs by itself. Its encryption handler is removed because
  // it would resend any request.
  gatt._security = "medium";
  stream.off("encrypt", gatt.onAclStreamEncryptBinded);
  stream.on("encrypt", (on: number) => events.encryption(Boolean(on)));

  // noble stores the MTU that the device offers, but the smaller of the two offers applies.
  gatt.on("mtu", () => {
    agreeMtu(gatt, gatt._mtu);
    events.ready();
  });
  keyByHandle(gatt);
}

function agreeMtu(gatt: Gatt, offer: number): void {
  gatt._mtu = Math.max(MIN_MTU, Math.min(offer, gatt._desired_mtu));
}

/** noble indexes attributes by UUID, so duplicates overwrite each other. Here their names become `uuid@handle`. */
function keyByHandle(gatt: Gatt): void {
  let keys: string[] = [];
  const file = <T extends Attribute>(attributes: T[]): Record<string, T> => {
    const table = Object.fromEntries(attributes.map((one) => [`${one.uuid}@${one.startHandle}`, one]));
    keys = Object.keys(table);
    return table;
  };
  // Of each pair of events, the first has the handles and the second the names for noble's objects.
  gatt.prependListener("servicesDiscovered", (_, services: Attribute[]) => {
    gatt._services = file(services);
  });
  gatt.prependListener("servicesDiscover", (_, names: string[]) => names.splice(0, names.length, ...keys));
  gatt.prependListener(
    "characteristicsDiscovered",
    (_, service: string, found: (Attribute & HandleRange)[]) => {
      gatt._characteristics[service] = file(found);
    },
  );
  gatt.prependListener("characteristicsDiscover", (_, _service, found: { uuid: string }[]) => {
    for (const [index, one] of found.entries()) one.uuid = keys[index] ?? one.uuid;
  });
}

/** Returns nothing where the operating system runs the link. */
export function rawLink(noble: Noble, id: string): RawLink | undefined {
  const bindings = hciBindings(noble);
  const gatt = bindings?._gatts[id];
  if (!bindings || !gatt) return undefined;
  const stream = gatt._aclStream;
  const smp = stream._smp;
  return {
    addresses: { ownType: smp._iat, own: smp._ia, deviceType: smp._rat, device: smp._ra },
    intercept: (events) => intercept(gatt, events),
    passAtt: (packet) => gatt.onAclStreamDataBinded(ATT_CHANNEL, packet),
    sendAtt: (packet) => gatt.writeAtt(packet),
    request: (packet) => new Promise((resolve) => gatt._queueCommand(packet, resolve)),
    sendSmp: (packet) => stream.write(SMP_CHANNEL, packet),
    encryptWith: (key) => stream.onSmpStk(key),
    handlesOf: (service, characteristic) => gatt._characteristics[service]?.[characteristic],
    tolerateSilence: (ms) => {
      const timing = bindings._hci._aclConnections.get(stream._handle)?.timing;
      if (!timing) return;
      const [interval, latency, timeout] = timing;
      if (timeout < ms) bindings._hci.connUpdateLe(stream._handle, interval, interval, latency, ms);
    },
    mtu: () => gatt._mtu,
    agreeMtu: (offer) => agreeMtu(gatt, offer),
    pendingRequest: () => gatt._currentCommand?.buffer[0],
    drained: async () => {
      // noble queues a packet some microtasks after the write.
      await setImmediate();
      while (bindings._hci._aclQueue.length > 0) await once(bindings._hci, FLUSHED);
    },
    resendRequest: () => {
      if (gatt._currentCommand) gatt.writeAtt(gatt._currentCommand.buffer);
    },
    cancelLongWrite: () => {
      gatt._commandQueue = gatt._commandQueue
        .filter(({ buffer }) => buffer[0] !== PREPARE_WRITE)
        .map((command) =>
          command.buffer[0] === EXECUTE_WRITE
            ? { buffer: Buffer.of(EXECUTE_WRITE, 0), callback: () => {} }
            : command,
        );
    },
  };
}
