import { recogniseAcrossCopies } from "@sattel/transport";
import { DeviceError } from "../errors.ts";
import { FUNCTIONS, type Request } from "./frame.ts";

const EXCEPTION_NAMES: Readonly<Record<number, string>> = {
  1: "illegal function",
  2: "illegal data address",
  3: "illegal data value",
  4: "device failure",
  5: "acknowledge; on Renogy devices, bad checksum",
  6: "device busy",
  7: "negative acknowledge",
  8: "memory parity error",
  10: "gateway path unavailable",
  11: "gateway target failed to respond",
};

/** A device's refusal. Its `code` is `exception`. */
export class ModbusException extends DeviceError {
  static {
    recogniseAcrossCopies(ModbusException, "ModbusException", ["exception", "address"]);
  }

  override readonly name: string = "ModbusException";
  readonly exception: number;
  /** The address in the reply. It can differ from that of a request to 255. */
  readonly address: number;

  constructor(exception: number, address: number, refused: string) {
    const meaning = EXCEPTION_NAMES[exception] ?? "unknown";
    const hint = exception === 2 ? ". It may be another type of device than the driver expects" : "";
    super(
      "exception",
      `Address ${address} refused ${refused} with exception ${exception} (${meaning})${hint}`,
    );
    this.exception = exception;
    this.address = address;
  }
}

export function describeRange(table: string, start: number, count: number): string {
  return `${table} 0x${start.toString(16).padStart(4, "0")}${count > 1 ? `×${count}` : ""}`;
}

export function describeRequest({ code, start, count, values }: Request): string {
  return `${values ? "a write to" : "a read of"} ${describeRange(FUNCTIONS[code]?.table ?? "", start, count)}`;
}

export function noAnswer(request: Request, timeoutMs: number): DeviceError {
  return new DeviceError(
    "no-answer",
    `Address ${request.address} did not answer ${describeRequest(request)} within ${timeoutMs} ms. ` +
      "The device may have another address",
  );
}
