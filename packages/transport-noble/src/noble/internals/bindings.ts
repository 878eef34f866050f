// This folder holds every use of noble's private fields, in `@abandonware/noble` and in `@stoprocent/noble`, which
// comments here call "the fork". Most belong to the HCI bindings, which serve Linux.
import type { EventEmitter } from "node:events";
import type { Noble, Peripheral } from "../types.ts";

type DataListener = (channel: number, packet: Buffer) => void;

interface AclStream extends EventEmitter {
  _handle: number;
  /** The initiator's and the responder's address type and address. */
  _smp: { onAclStreamDataBinded: DataListener; _iat: Buffer; _ia: Buffer; _rat: Buffer; _ra: Buffer };
  write(channel: number, packet: Buffer): void;
  onSmpStk(key: Buffer): void;
}

interface GattCommand {
  buffer: Buffer;
  callback?: (() => void) | null;
}

export interface Attribute {
  uuid: string;
  startHandle: number;
  endHandle: number;
}

export interface Gatt extends EventEmitter {
  _services: Record<string, Attribute>;
  _characteristics: Record<string, Record<string, Attribute & { valueHandle: number }>>;
  _aclStream: AclStream;
  _mtu: number;
  _desired_mtu: number;
  _security: string;
  _currentCommand: GattCommand | null;
  _commandQueue: GattCommand[];
  _queueCommand(request: Buffer, onAnswer: (answer: Buffer) => void): void;
  onAclStreamDataBinded: DataListener;
  onAclStreamEncryptBinded(): void;
  writeAtt(packet: Buffer): void;
}

/** The times are in milliseconds. */
export type Timing = [interval: number, latency: number, supervisionTimeout: number];
type ConnectionComplete = [
  status: number,
  handle: number,
  role: number,
  type: string,
  address: string,
  ...Timing,
];

export interface Hci extends EventEmitter {
  _socket: { write(packet: Buffer): void };
  _aclQueue: { handle: number }[];
  /** noble makes each entry. We add `timing`, which is deleted together with the entry. */
  _aclConnections: Map<number, { timing?: Timing | undefined }>;
  _isExtended: boolean;
  flushAcl(): Promise<void>;
  cancelConnect(): void;
  reset(): void;
  setSocketFilter(): void;
  setEventMask(): void;
  setLeEventMask(): void;
  setCodedPhySupport(): void;
  /** Only the fork has this. */
  readLeSupportedFeatures?(): void;
  connUpdateLe(handle: number, leastInterval: number, ...timing: Timing): void;
  onSocketData(packet: Buffer): void;
  processCmdCompleteEvent(opcode: number, status: number, result: Buffer): void;
  processLeMetaEvent(subevent: number, count: number, data: Buffer): void;
}

type Table = Record<string, unknown> | Map<string, unknown> | Set<string> | undefined;

export interface HciBindings {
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

export function hciBindings(noble: Noble): HciBindings | undefined {
  const bindings = (noble as Internals)._bindings;
  const known = bindings?._gatts && "_pendingConnectionUuid" in bindings;
  return known ? (bindings as HciBindings) : undefined;
}

export function usesHci(noble: Noble): boolean {
  return hciBindings(noble) !== undefined;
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
