import { recogniseAcrossCopies } from "@sattel/transport";
import { badPacket, DeviceError } from "../errors.ts";
import { echoes, FUNCTIONS, isException, type Request, unpackValues } from "./frame.ts";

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

export function describeRequest({ code, start, count, values, write }: Request): string {
  const first = write ? `a write to ${describeRange("holding", write.start, write.values.length)} with ` : "";
  return `${first}${values ? "a write to" : "a read of"} ${describeRange(FUNCTIONS[code]?.table ?? "", start, count)}`;
}

/** `suspect` is what else than the address could be wrong on this line. */
export function noAnswer(request: Request, timeoutMs: number, suspect?: string): DeviceError {
  return new DeviceError(
    "no-answer",
    `Address ${request.address} did not answer ${describeRequest(request)} within ${timeoutMs} ms. ` +
      (suspect ? `${suspect}. Otherwise it may have another address` : "The device may have another address"),
  );
}

/** The values in a reply that fits the request. Throws for a refusal or a wrong echo. */
export function valuesOrThrow(request: Request, reply: Uint8Array): number[] {
  if (isException(reply)) throw new ModbusException(reply[2] ?? 0, reply[0] ?? 0, describeRequest(request));
  if (!request.values) return unpackValues(request.code, reply.subarray(3), request.count);
  if (!echoes(request, reply)) throw badPacket(`The reply does not echo ${describeRequest(request)}`, reply);
  return [];
}
