// Every use of noble's private fields, in both forks. Most belong to the HCI bindings, which serve Linux.
import { type EventEmitter, once } from "node:events";
import { setImmediate } from "node:timers/promises";
import type { Noble, Peripheral } from "./types.ts";

type DataListener = (channel: number, packet: Buffer) => void;

interface AclStream extends EventEmitter {
  _smp: { onAclStreamDataBinded: DataListener };
  encrypt(): void;
}

interface GattCommand {
  buffer: Buffer;
  callback?: (() => void) | null;
}

interface Attribute {
  uuid: string;
  startHandle: number;
}

interface Gatt extends EventEmitter {
  _services: Record<string, Attribute>;
  _characteristics: Record<string, Record<string, Attribute>>;
  _aclStream: AclStream;
  _mtu: number;
  _desired_mtu: number;
  _security: string;
  _currentCommand: GattCommand | null;
  _commandQueue: GattCommand[];
  onAclStreamDataBinded: DataListener;
  onAclStreamEncryptBinded(): void;
  writeAtt(packet: Buffer): void;
}

type ConnectionComplete = [status: number, handle: number, role: number, type: string, address: string];

interface Hci extends EventEmitter {
  _aclQueue: { handle: number }[];
  _aclConnections: Map<number, unknown>;
  flushAcl(): Promise<void>;
  cancelConnect(): void;
  reset(): void;
}

type Table = Record<string, unknown> | Map<string, unknown> | Set<string> | undefined;

interface HciBindings {
  /** The fork makes these two only when the adapter is opened. */
  _hci: Hci;
  _gap: { _discoveries: Table };
  _gatts: Record<string, Gatt | undefined>;
  _pendingConnectionUuid: string | null;
  _addresses: Table;
  _addresseTypes: Table;
  _connectable: Table;
  scannable: Table;
  _isScanning?: boolean;
  _isScanningStarted?: boolean;
  startScanning(...options: unknown[]): void;
  stopScanning(): void;
  onSigInt(): void;
  onLeConnComplete(...event: ConnectionComplete): void;
}

interface Internals {
  _bindings?: Partial<HciBindings>;
  _peripherals?: Table;
  _services?: Table;
  _characteristics?: Table;
  _descriptors?: Table;
  _discoveredPeripheralUUids?: Table;
  _discoveredPeripherals?: Table;
}

const FLUSHED = Symbol("flushed");
const ATT_CHANNEL = 4;
const SMP_CHANNEL = 6;
const PREPARE_WRITE = 0x16;
const EXECUTE_WRITE = 0x18;
const LEAST_MTU = 23;

function hciBindings(noble: Noble): HciBindings | undefined {
  const bindings = (noble as Internals)._bindings;
  const known = bindings?._gatts && "_pendingConnectionUuid" in bindings;
  return known ? (bindings as HciBindings) : undefined;
}

export function usesHci(noble: Noble): boolean {
  return hciBindings(noble) !== undefined;
}

/** Must run before the adapter is opened, which is when noble binds these methods. */
export function guardAdapter(noble: Noble): void {
  const bindings = hciBindings(noble);
  if (!bindings) return;
  bindings.onSigInt = () => {};

  // noble would adopt the links of other programs, talk on them, and end them at exit.
  const onConnection = bindings.onLeConnComplete.bind(bindings);
  bindings.onLeConnComplete = (...event) => {
    const [status, , , , address] = event;
    const wanted = bindings._pendingConnectionUuid;
    if (wanted && (status !== 0 || address.replaceAll(":", "") === wanted)) onConnection(...event);
  };
  guardScan(bindings);

  let hci = bindings._hci && guardHci(bindings._hci);
  Object.defineProperty(bindings, "_hci", {
    get: () => hci,
    set: (made: Hci) => {
      hci = guardHci(made);
    },
  });
}

function guardHci(hci: Hci): Hci {
  // The fork resets the controller on opening and before a connect, which ends every program's links.
  hci.reset = () => void hci.emit("reset");
  // noble throws on a packet that was queued just after its link dropped.
  const flush = hci.flushAcl.bind(hci);
  hci.flushAcl = async () => {
    hci._aclQueue = hci._aclQueue.filter(({ handle }) => hci._aclConnections.has(handle));
    await flush();
    hci.emit(FLUSHED);
  };
  return hci;
}

function guardScan(bindings: HciBindings): void {
  const start = bindings.startScanning.bind(bindings);
  const stop = bindings.stopScanning.bind(bindings);
  let started = false;
  const note = (scanning: boolean): void => {
    started = scanning;
    // After a refusal the fork's own notes are wrong, and it would skip a start or hold back a connect.
    bindings._isScanning = bindings._isScanningStarted = false;
  };
  bindings.startScanning = (...options) => {
    note(true);
    start(...options);
  };
  // At exit noble would stop the scan of whoever has one.
  bindings.stopScanning = () => {
    if (started) stop();
    note(false);
  };
}

/** Reports the HCI status of the next start of a scan. Returns the function that stops watching. */
export function watchScanStart(noble: Noble, report: (status: number) => void): () => void {
  const hci = hciBindings(noble)?._hci;
  if (!hci) {
    const onStart = (): void => report(0);
    noble.on("scanStart", onStart);
    return () => noble.off("scanStart", onStart);
  }
  // noble sends "off", the parameters and "on", and takes the answer to the first for that to the last.
  const onParameters = (): unknown => hci.once("leScanEnableSet", report);
  hci.once("leScanParametersSet", onParameters);
  return () => hci.off("leScanParametersSet", onParameters).off("leScanEnableSet", report);
}

/** Unlike noble's own cancel, this leaves the outcome to the controller's `connect` event. */
export function cancelConnect(noble: Noble): void {
  hciBindings(noble)?._hci.cancelConnect();
}

/** noble keeps every device that it ever heard. */
export function forgetDevice(noble: Noble, { id, address = "" }: Peripheral): void {
  const own = noble as Internals;
  const bindings = hciBindings(noble);
  const tables = [
    ...[own._peripherals, own._services, own._characteristics, own._descriptors],
    ...[own._discoveredPeripheralUUids, own._discoveredPeripherals],
    ...[bindings?._addresses, bindings?._addresseTypes, bindings?._connectable, bindings?.scannable],
  ];
  for (const table of tables) remove(table, id);
  remove(bindings?._gap._discoveries, address);
}

function remove(table: Table, key: string): void {
  if (table instanceof Map || table instanceof Set) table.delete(key);
  else delete table?.[key];
}

/** What arrives on a link. noble sees a packet only if it is passed on through `RawLink`. */
export interface RawLinkEvents {
  att(packet: Buffer): void;
  smp(packet: Buffer): void;
  /** noble's own MTU exchange is over. */
  ready(): void;
  encryption(on: boolean): void;
  pairingFailed(): void;
}

export interface RawLink {
  /** Steps between the link and noble's handlers. */
  intercept(events: RawLinkEvents): void;
  passAtt(packet: Buffer): void;
  passSmp(packet: Buffer): void;
  startPairing(): void;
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

  // Told that the link is secure, noble never pairs by itself. Its handler would resend any request.
  gatt._security = "medium";
  stream.off("encrypt", gatt.onAclStreamEncryptBinded);
  stream.on("encrypt", (on: number) => events.encryption(Boolean(on)));
  stream.on("encryptFail", () => events.pairingFailed());

  // noble keeps the device's offer, where the smaller of the two applies.
  gatt.on("mtu", () => {
    agreeMtu(gatt, gatt._mtu);
    events.ready();
  });
  keyByHandle(gatt);
}

function agreeMtu(gatt: Gatt, offer: number): void {
  gatt._mtu = Math.max(LEAST_MTU, Math.min(offer, gatt._desired_mtu));
}

/** noble files attributes by UUID, so twins overwrite each other. Here their names become `uuid@handle`. */
function keyByHandle(gatt: Gatt): void {
  let keys: string[] = [];
  const file = (attributes: Attribute[]): Record<string, Attribute> => {
    const table = Object.fromEntries(attributes.map((one) => [`${one.uuid}@${one.startHandle}`, one]));
    keys = Object.keys(table);
    return table;
  };
  // Of each pair of events, the first has the handles and the second the names for noble's objects.
  gatt.prependListener("servicesDiscovered", (_, services: Attribute[]) => {
    gatt._services = file(services);
  });
  gatt.prependListener("servicesDiscover", (_, names: string[]) => names.splice(0, names.length, ...keys));
  gatt.prependListener("characteristicsDiscovered", (_, service: string, found: Attribute[]) => {
    gatt._characteristics[service] = file(found);
  });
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
  return {
    intercept: (events) => intercept(gatt, events),
    passAtt: (packet) => gatt.onAclStreamDataBinded(ATT_CHANNEL, packet),
    passSmp: (packet) => stream._smp.onAclStreamDataBinded(SMP_CHANNEL, packet),
    startPairing: () => stream.encrypt(),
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
