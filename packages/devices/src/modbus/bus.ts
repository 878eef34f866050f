import { BluetoothError, type Disposes, disposable, unlessAborted } from "@sattel/transport";
import { DeviceError } from "../errors.ts";
import { FUNCTIONS, MAX_WRITTEN_BEFORE_READ, type Request, WRITE_AND_READ } from "./frame.ts";

export interface RequestOptions {
  /** Aborting rejects with a `BluetoothError` of the code `cancelled`, on a wire too. */
  readonly signal?: AbortSignal | undefined;
  /** How long the device has to answer, counted from when the request's turn comes. */
  readonly timeoutMs?: number | undefined;
}

type Read<T> = (address: number, start: number, count: number, options?: RequestOptions) => Promise<T>;
type Write<T> = (address: number, start: number, value: T, options?: RequestOptions) => Promise<void>;

/** A Modbus client. Requests run one at a time, in the order called. Registers are numbered as on the wire. */
export interface Modbus {
  readonly readHolding: Read<Uint16Array>;
  readonly readInput: Read<Uint16Array>;
  readonly readCoils: Read<boolean[]>;
  readonly readDiscrete: Read<boolean[]>;
  readonly writeRegister: Write<number>;
  readonly writeRegisters: Write<ArrayLike<number>>;
  readonly writeCoil: Write<boolean>;
  readonly writeCoils: Write<ArrayLike<boolean>>;
  /** Function 23: writes, and then reads holding registers, in one request. Sattel's own buses all have it. */
  readonly writeAndReadRegisters?: (
    address: number,
    write: { readonly start: number; readonly values: ArrayLike<number> },
    read: { readonly start: number; readonly count: number },
    options?: RequestOptions,
  ) => Promise<Uint16Array>;
  /** Cancels what is pending. Never rejects, and may be called twice. */
  close(): Promise<void>;
}

/** Sends requests over one medium. It gets one request at a time, and returns registers, or bits as 0 and 1. */
export interface Carrier {
  exchange(request: Request, signal: AbortSignal, timeoutMs: number): Promise<readonly number[]>;
  close(): Promise<void>;
}

export const DEFAULT_TIMEOUT_MS = 2000;
const MAX_WAITING = 1024;

export function createBus(
  carrier: Carrier,
  defaultTimeoutMs: number = DEFAULT_TIMEOUT_MS,
): Required<Modbus> & Disposes {
  checkTimeout(defaultTimeoutMs);
  const pending = new Set<AbortController>();
  let turn: Promise<unknown> = Promise.resolve();
  let closed: Promise<void> | undefined;

  async function ask(request: Request, { signal, timeoutMs = defaultTimeoutMs }: RequestOptions = {}) {
    checkRequest(request);
    checkTimeout(timeoutMs);
    if (closed) throw closedError();
    if (pending.size >= MAX_WAITING) throw new BluetoothError("busy", "Too many Modbus requests are waiting");
    const own = new AbortController();
    const cancel = (): void => own.abort(new BluetoothError("cancelled", "The Modbus request was cancelled"));
    if (signal?.aborted) cancel();
    signal?.addEventListener("abort", cancel);
    pending.add(own);
    const work = turn.then(() => {
      own.signal.throwIfAborted();
      return carrier.exchange(request, own.signal, timeoutMs);
    });
    turn = work.catch(() => {});
    try {
      return await unlessAborted(work, own.signal);
    } finally {
      pending.delete(own);
      signal?.removeEventListener("abort", cancel);
    }
  }

  const read =
    <T>(code: number, convert: (values: readonly number[]) => T): Read<T> =>
    async (address, start, count, options) =>
      convert(await ask({ address, code, start, count }, options));
  const write =
    <T>(code: number, convert: (value: T) => number[]): Write<T> =>
    async (address, start, value, options) => {
      const values = convert(value);
      await ask({ address, code, start, count: values.length, values }, options);
    };
  const words = (values: readonly number[]) => Uint16Array.from(values);
  const bits = (values: readonly number[]) => values.map(Boolean);

  const bus: Required<Modbus> = {
    readCoils: read(1, bits),
    readDiscrete: read(2, bits),
    readHolding: read(3, words),
    readInput: read(4, words),
    writeCoil: write<boolean>(5, (on) => [Number(on)]),
    writeRegister: write<number>(6, (value) => [value]),
    writeCoils: write<ArrayLike<boolean>>(15, (values) => Array.from(values, Number)),
    writeRegisters: write<ArrayLike<number>>(16, (values) => Array.from(values)),
    async writeAndReadRegisters(address, written, { start, count }, options) {
      const write = { start: written.start, values: Array.from(written.values) };
      return words(await ask({ address, code: WRITE_AND_READ, start, count, write }, options));
    },
    close() {
      for (const request of pending) request.abort(closedError());
      closed ??= carrier.close().catch(() => {});
      return closed;
    },
  };
  return disposable(bus, "close");
}

const closedError = () => new BluetoothError("closed", "The Modbus client is closed");

function checkRequest({ address, code, start, count, values = [], write }: Request): void {
  const { most = 0, bits = false } = FUNCTIONS[code] ?? {};
  checkWhole("A Modbus address", address, 0, 255);
  checkRange(start, count, most);
  if (write) checkRange(write.start, write.values.length, MAX_WRITTEN_BEFORE_READ);
  for (const value of write?.values ?? values) checkWhole("A value", value, 0, bits ? 1 : 0xffff);
}

export function checkRange(start: number, count: number, most: number): void {
  checkWhole("A register's number", start, 0, 0xffff);
  checkWhole("The count", count, 1, Math.min(most, 0x10000 - start));
}

function checkTimeout(timeoutMs: number): void {
  if (Number.isFinite(timeoutMs) && timeoutMs > 0) return;
  throw new DeviceError("invalid", `A timeout must be a positive number of milliseconds, not ${timeoutMs}`);
}

export function checkWhole(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new DeviceError("invalid", `${what} must be a whole number from ${least} to ${most}, not ${value}`);
}
