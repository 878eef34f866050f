import type { Clock } from "@sattel/transport";
import { ANY_ADDRESS, EXCEPTION_BIT, hasGoodCrc, joined, requestLength, withCrc } from "../modbus/frame.ts";
import { answer, type SimulatedUnit } from "../modbus/simulated.ts";
import { mbapReader, toMbap } from "./mbap.ts";

/** Takes the next bytes of one client, and returns the replies that are due. */
export type Responder = (bytes: Uint8Array) => Uint8Array[];

const MAX_RTU_FRAME_BYTES = 256;
const BROADCAST = 0;
const GATEWAY_TARGET_SILENT = 11;

export function mbapResponder(units: readonly SimulatedUnit[], clock: Clock): Responder {
  const read = mbapReader();
  return (bytes) =>
    read(bytes).map(({ transaction, frame }) => {
      const [address = 0, code = 0] = frame;
      // Over TCP, 0 is no broadcast. It means the server itself, as 255 does.
      const reply =
        answer(units, readdressed(frame, address || ANY_ADDRESS), clock.now()) ??
        withCrc([address, code | EXCEPTION_BIT, GATEWAY_TARGET_SILENT]);
      return toMbap(transaction, readdressed(reply, address));
    });
}

export function rtuResponder(units: readonly SimulatedUnit[], clock: Clock): Responder {
  let buffer: Uint8Array = new Uint8Array();
  function respond(frame: Uint8Array): Uint8Array | undefined {
    if (frame[0] !== BROADCAST) return answer(units, frame, clock.now());
    for (const { address } of units) answer(units, readdressed(frame, address), clock.now());
    return undefined;
  }
  return (bytes) => {
    const frames: Uint8Array[] = [];
    buffer = joined([buffer, bytes]);
    // Noise and other devices' replies lie between the requests, so each offset is tried.
    for (let offset = 0; offset < buffer.length; offset++) {
      const rest = buffer.subarray(offset);
      const length = requestLength(rest);
      if (length === undefined || length > rest.length || !hasGoodCrc(rest.subarray(0, length))) continue;
      frames.push(rest.subarray(0, length));
      buffer = rest.subarray(length);
      offset = -1;
    }
    // The length of an unknown function's request cannot be told, so it is refused only if it arrives alone.
    const isUnknown = requestLength(bytes) === undefined && (bytes[1] ?? 0) < EXCEPTION_BIT;
    if (frames.length === 0 && isUnknown && hasGoodCrc(bytes)) frames.push(bytes);
    buffer = buffer.slice(-MAX_RTU_FRAME_BYTES);
    return frames.map(respond).filter((reply) => reply !== undefined);
  };
}

function readdressed(frame: Uint8Array, address: number): Uint8Array {
  return withCrc([address, ...frame.subarray(1, -2)]);
}
