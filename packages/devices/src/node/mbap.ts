import { badPacket } from "../errors.ts";
import { bytesOf, joined, withCrc, wordAt } from "../modbus/frame.ts";

// Modbus TCP puts a header before an RTU frame and drops its CRC: transaction, protocol 0 and length, a word each.
const HEADER_BYTES = 6;
const CRC_BYTES = 2;
/** An address and a function code, and at most 252 bytes of data. */
const MIN_LENGTH = 2;
const MAX_LENGTH = 254;

export function toMbap(transaction: number, rtuFrame: Uint8Array): Uint8Array {
  const body = rtuFrame.subarray(0, -CRC_BYTES);
  return Uint8Array.of(...bytesOf([transaction, 0, body.length]), ...body);
}

/** Cuts one connection's bytes into RTU frames. Throws on a bad header, after which the connection is of no use. */
export function mbapReader(): (bytes: Uint8Array) => { transaction: number; frame: Uint8Array }[] {
  let buffer: Uint8Array = new Uint8Array();
  return (bytes) => {
    const messages = [];
    buffer = joined([buffer, bytes]);
    while (buffer.length >= HEADER_BYTES) {
      const length = wordAt(buffer, 4);
      if (wordAt(buffer, 2) !== 0 || length < MIN_LENGTH || length > MAX_LENGTH)
        throw badPacket(
          "The bytes are not Modbus TCP. For a gateway that carries RTU frames, use rtu+tcp://",
          buffer,
        );
      const end = HEADER_BYTES + length;
      if (buffer.length < end) break;
      messages.push({ transaction: wordAt(buffer, 0), frame: withCrc(buffer.subarray(HEADER_BYTES, end)) });
      buffer = buffer.subarray(end);
    }
    return messages;
  };
}
