import type { HookContext, PeripheralDefinition } from "@sattel/transport-sim";
import { type BridgeUuids, DEFAULT_UUIDS } from "./bluetooth.ts";
import {
  ANY_ADDRESS,
  decodeRequest,
  EXCEPTION_BIT,
  FUNCTIONS,
  hasGoodCrc,
  joined,
  packValues,
  type Request,
  requestLength,
  type Table,
  withCrc,
} from "./frame.ts";

/** Values by register. A register that is not a key does not exist. */
export type Bank = Record<number, number>;

/** One device on the simulated bus. Writes change its banks. */
export interface SimulatedUnit extends Partial<Record<Table, Bank>> {
  address: number;
  /** Runs before each request to this unit, to move its values. */
  refresh?(nowMs: number): void;
  /** Sees each whole request first. A number that it returns is an exception code. */
  onRequest?(request: Request): number | undefined;
  /** Supplies the values for one read. If it returns undefined, the banks are used. */
  onRead?(request: Request): readonly number[] | undefined;
  /** Runs before a value is stored. A number that it returns is an exception code, and nothing is stored. */
  onWrite?(register: number, value: number, table: Table): number | undefined;
  /** Whether a missing register gets no answer, in place of exception 2. */
  readonly silentWhenMissing?: boolean | undefined;
  /** Whether the reply to a request to 255 bears the unit's own address. */
  readonly repliesAsItself?: boolean | undefined;
}

export interface ReplyFault {
  readonly drop?: boolean | undefined;
  /** Later replies wait behind this one, as on a real line. */
  readonly delayMs?: number | undefined;
  /** Changes the bytes, such as to damage them or put stray ones first. */
  readonly rewrite?: ((reply: Uint8Array) => Uint8Array) | undefined;
}

export interface SimulatedModbusOptions {
  readonly name?: string | undefined;
  /** Address 255 is answered only if there is exactly one unit. */
  readonly units: readonly SimulatedUnit[];
  readonly uuids?: BridgeUuids | undefined;
  readonly mtu?: number | undefined;
  /** The size of a reply's notifications. By default what the MTU allows. */
  readonly splitAt?: number | undefined;
  /** By default 80. */
  readonly delayMs?: number | undefined;
  /** Asked about each request; `nth` counts from 1, over all links. */
  readonly fault?: ((request: Request, nth: number) => ReplyFault | undefined) | undefined;
}

const MIN_REQUEST_BYTES = 8;

interface Line {
  received: Uint8Array;
  freeAt: number;
}

/** A Bluetooth bridge with Modbus RTU devices behind it. */
export function simulatedModbus(options: SimulatedModbusOptions): PeripheralDefinition {
  const { name = "Modbus-SIM", units, uuids = DEFAULT_UUIDS, mtu, splitAt, delayMs = 80, fault } = options;
  const { writeService = DEFAULT_UUIDS.writeService, notifyService = DEFAULT_UUIDS.notifyService } = uuids;
  const lines = new WeakMap<AbortSignal, Line>();
  let requests = 0;

  function onWrite(bytes: Uint8Array, context: HookContext): void {
    const line = lines.get(context.signal) ?? { received: new Uint8Array(), freeAt: 0 };
    lines.set(context.signal, line);
    const frame = wholeFrame(line, bytes);
    const request = frame && decodeRequest(frame);
    const trouble = (request && fault?.(request, ++requests)) ?? {};
    const reply = frame && answer(units, frame, context.clock.now());
    if (!reply || trouble.drop) return;
    const sent = trouble.rewrite?.(reply) ?? reply;
    line.freeAt = Math.max(line.freeAt, context.clock.now()) + (trouble.delayMs ?? delayMs);
    const cancel = context.clock.after(line.freeAt - context.clock.now(), () => {
      context.signal.removeEventListener("abort", cancel);
      const size = Math.max(1, splitAt ?? sent.length);
      for (let at = 0; at < sent.length; at += size) context.notify(sent.slice(at, at + size), uuids.notify);
    });
    context.signal.addEventListener("abort", cancel);
  }

  const write = { uuid: uuids.write, properties: ["write", "writeWithoutResponse"] as const, onWrite };
  const notify = { uuid: uuids.notify, properties: ["notify"] as const };
  const services =
    writeService === notifyService
      ? [{ uuid: writeService, characteristics: [write, notify] }]
      : [
          { uuid: writeService, characteristics: [write] },
          { uuid: notifyService, characteristics: [notify] },
        ];
  return { name, mtu, services };
}

/** A bank with `words` from `start` on. Spread several into one. */
export function bankOf(start: number, words: ArrayLike<number>): Bank {
  return Object.fromEntries(Array.from(words, (word, index) => [start + index, word]));
}

/** Only a write of many values can need several packets. */
function wholeFrame(line: Line, bytes: Uint8Array): Uint8Array | undefined {
  const frame = joined([line.received, bytes]);
  const more = frame.length >= MIN_REQUEST_BYTES && frame.length < (requestLength(frame) ?? 0);
  line.received = more ? frame : new Uint8Array();
  return !more && hasGoodCrc(frame) ? frame : undefined;
}

/** The reply to an RTU frame whose CRC is good, or undefined if no unit answers it. */
export function answer(
  units: readonly SimulatedUnit[],
  frame: Uint8Array,
  nowMs: number,
): Uint8Array | undefined {
  const [asked = 0, code = 0] = frame;
  const unit = units.find(
    ({ address }) => address === asked || (asked === ANY_ADDRESS && units.length === 1),
  );
  if (!unit) return undefined;
  const from = unit.repliesAsItself ? unit.address : asked;
  unit.refresh?.(nowMs);
  const request = decodeRequest(frame);
  const result = request ? serve(unit, request) : FUNCTIONS[code] ? 3 : 1;
  if (result === 2 && unit.silentWhenMissing) return undefined;
  if (typeof result === "number") return withCrc([from, code | EXCEPTION_BIT, result]);
  return withCrc([from, code, ...(request?.values ? frame.subarray(2, 6) : packValues(code, result))]);
}

/** The values read, or an exception code. */
function serve(unit: SimulatedUnit, request: Request): readonly number[] | number {
  const { code, start, count, values } = request;
  const refusal = unit.onRequest?.(request);
  if (refusal !== undefined) return refusal;
  const write = request.write ?? (values && { start, values });
  const special = write ? undefined : unit.onRead?.(request);
  if (special) return special;
  const table = FUNCTIONS[code]?.table ?? "holding";
  const bank = unit[table] ?? {};
  const held = (from: number, length: number): number[] | undefined => {
    const words = Array.from({ length }, (_, index) => bank[from + index]);
    return words.every((word) => word !== undefined) ? words : undefined;
  };
  if (write) {
    if (!held(start, count) || !held(write.start, write.values.length)) return 2;
    for (const [index, value] of write.values.entries()) {
      const exception = unit.onWrite?.(write.start + index, value, table);
      if (exception !== undefined) return exception;
      bank[write.start + index] = value;
    }
  }
  return held(start, count) ?? 2;
}
