// Every use of noble's private fields. They belong to its HCI bindings, which serve Linux.
import type { EventEmitter } from "node:events";
import type { Noble } from "./types.ts";

type DataListener = (channel: number, packet: Buffer) => void;

interface AclStream extends EventEmitter {
  _smp: { onAclStreamDataBinded: DataListener };
  encrypt(): void;
}

interface GattCommand {
  buffer: Buffer;
  callback?: (() => void) | null;
}

interface Gatt extends EventEmitter {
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

interface HciBindings {
  _hci: {
    _aclQueue: { handle: number }[];
    _aclConnections: Map<number, unknown>;
    flushAcl(): Promise<void>;
  };
  _gatts: Record<string, Gatt | undefined>;
  _pendingConnectionUuid: string | null;
  onSigInt(): void;
  onLeConnComplete(...event: ConnectionComplete): void;
}

const ATT_CHANNEL = 4;
const SMP_CHANNEL = 6;
const PREPARE_WRITE = 0x16;
const EXECUTE_WRITE = 0x18;
const LEAST_MTU = 23;

function hciBindings(noble: Noble): HciBindings | undefined {
  const bindings = (noble as { _bindings?: Partial<HciBindings> })._bindings;
  const known = bindings?._hci?._aclQueue && bindings._gatts && "_pendingConnectionUuid" in bindings;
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
    const ours = status !== 0 || address.replaceAll(":", "") === bindings._pendingConnectionUuid;
    if (ours) onConnection(...event);
  };

  // It throws on a packet that was queued just after its link dropped.
  const hci = bindings._hci;
  const flush = hci.flushAcl.bind(hci);
  hci.flushAcl = () => {
    hci._aclQueue = hci._aclQueue.filter(({ handle }) => hci._aclConnections.has(handle));
    return flush();
  };
}

/** What arrives on a link. noble sees a packet only if it is passed on through `RawLink`. */
export interface RawLinkEvents {
  att(packet: Buffer): void;
  smp(packet: Buffer): void;
  mtu(mtu: number): void;
  encryption(on: boolean): void;
  pairingFailed(): void;
}

export interface RawLink {
  /** Steps between the link and noble's handlers. */
  intercept(events: RawLinkEvents): void;
  passAtt(packet: Buffer): void;
  passSmp(packet: Buffer): void;
  startPairing(): void;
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
    gatt._mtu = Math.max(LEAST_MTU, Math.min(gatt._mtu, gatt._desired_mtu));
    events.mtu(gatt._mtu);
  });
}

/** Returns nothing where the operating system runs the link. */
export function rawLink(noble: Noble, id: string): RawLink | undefined {
  const gatt = hciBindings(noble)?._gatts[id];
  if (!gatt) return undefined;
  const stream = gatt._aclStream;
  return {
    intercept: (events) => intercept(gatt, events),
    passAtt: (packet) => gatt.onAclStreamDataBinded(ATT_CHANNEL, packet),
    passSmp: (packet) => stream._smp.onAclStreamDataBinded(SMP_CHANNEL, packet),
    startPairing: () => stream.encrypt(),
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
