import type { PacketContext, Values } from "../driver.ts";
import { badPacket, DeviceError } from "../errors.ts";
import { checkWhole } from "./bus.ts";
import { describeRange, describeRequest } from "./errors.ts";
import {
  couldAnswer,
  decodeRequest,
  echoes,
  FUNCTIONS,
  hasGoodCrc,
  isException,
  joined,
  type Request,
  replyLength,
  unpackValues,
  wordAt,
} from "./frame.ts";
import { decodeRegisters, type RegisterMap, type Registers } from "./register-map.ts";

/** Gives the map for the registers that a reply holds. */
export type ChooseMap = (read: Registers) => Omit<RegisterMap, "blocks">;

/**
 * The `parse` of a Modbus driver. Gives the map's values for a read, `{ exception, address }` for a
 * refusal, and `{ register, value }` or `{ register, count }` for a write.
 */
export function parseReply(
  map: Omit<RegisterMap, "blocks"> | ChooseMap,
  packets: readonly Uint8Array[],
  context: PacketContext = {},
): Values {
  const request = context.request && validRequest(context.request);
  if (packets.length === 0) {
    if (request?.values) return written(request);
    throw new DeviceError("invalid", "There is no packet to parse");
  }
  const frame = validReply(joined(packets), request);
  const [address = 0, code = 0, exception = 0] = frame;
  if (isException(frame)) return { exception, address };
  if (FUNCTIONS[code]?.kind !== "read") return echoed(frame, request);
  const read = registersOf(frame, request, context.startRegister);
  const values = decodeRegisters(typeof map === "function" ? map(read) : map, [read]);
  if (Object.keys(values).length > 0) return values;
  const range = describeRange(read.table ?? "", read.start, read.words.length);
  throw badPacket(`The driver knows no whole field in ${range}`, frame);
}

function validRequest(bytes: Uint8Array): Request {
  const request = decodeRequest(bytes);
  if (request) return request;
  throw badPacket(
    hasGoodCrc(bytes) ? "The request has an unknown layout" : "The request has a bad CRC",
    bytes,
  );
}

function validReply(bytes: Uint8Array, request: Request | undefined): Uint8Array {
  const length = bytes.length < 3 ? 5 : replyLength(bytes);
  if (length === undefined) throw badPacket(`The reply has the unknown function ${bytes[1]}`, bytes);
  if (bytes.length !== length) {
    const fault = bytes.length < length ? "short" : "long";
    throw badPacket(`The reply is too ${fault}, with ${bytes.length} bytes for ${length}`, bytes);
  }
  if (!hasGoodCrc(bytes)) throw badPacket("The reply has a bad CRC", bytes);
  if (request && !couldAnswer(request, bytes)) {
    throw badPacket(
      `The reply does not fit ${describeRequest(request)} at address ${request.address}`,
      bytes,
    );
  }
  return bytes;
}

function written({ code, start: register, count, values = [] }: Request): Values {
  return FUNCTIONS[code]?.kind === "write-one" ? { register, value: values[0] } : { register, count };
}

function echoed(frame: Uint8Array, request: Request | undefined): Values {
  if (request && !echoes(request, frame)) {
    throw badPacket(`The reply does not echo ${describeRequest(request)}`, frame);
  }
  if (FUNCTIONS[frame[1] ?? 0]?.kind === "write-many") {
    return { register: wordAt(frame, 2), count: wordAt(frame, 4) };
  }
  const echo = decodeRequest(frame);
  if (!echo) throw badPacket("The reply has a coil that is neither on nor off", frame);
  return written(echo);
}

function registersOf(frame: Uint8Array, request: Request | undefined, startRegister?: number): Registers {
  const [, code = 0, byteCount = 0] = frame;
  const { table, bits } = FUNCTIONS[code] ?? {};
  const count = request?.count ?? (bits ? byteCount * 8 : byteCount / 2);
  if (count < 1 || !Number.isInteger(count)) throw badPacket("The reply holds no whole registers", frame);
  const start = request?.start ?? startRegister;
  if (start === undefined) {
    throw new DeviceError(
      "invalid",
      "A Modbus reply does not name its register. Give `request` or `startRegister`",
    );
  }
  checkWhole("The start register", start, 0, 0xffff);
  return { table, start, words: unpackValues(code, frame.subarray(3), count) };
}
