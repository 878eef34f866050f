import { type Clock, unlessAborted } from "@sattel/transport";
import { badPacket } from "../errors.ts";
import { describeRequest, ModbusException, noAnswer, valuesOrThrow } from "../modbus/errors.ts";
import { ANY_ADDRESS, couldAnswer, encodeRequest, type Request, replyLength } from "../modbus/frame.ts";
import type { WireCarrier } from "./carrier.ts";
import { type OpenLine, reopening } from "./line.ts";
import { mbapReader, toMbap } from "./mbap.ts";

const SUSPECT =
  "If the gateway carries RTU frames, as Epever's eBox-WIFI-01 does, use rtu+tcp:// in place of tcp://";

/** Modbus TCP. A request that is given up ends its socket, so its late reply reaches nobody. */
export function tcpCarrier(openSocket: OpenLine, clock: Clock): WireCarrier {
  let transaction = 0;
  let suspect: string | undefined = SUSPECT;
  let read = mbapReader();
  let waiting: { resolve(frame: Uint8Array): void; reject(error: unknown): void } | undefined;
  const line = reopening(
    (...how) => {
      read = mbapReader();
      return openSocket(...how);
    },
    {
      onLost: (error) => waiting?.reject(error),
      onData(bytes) {
        try {
          for (const reply of read(bytes))
            if (reply.transaction === transaction) waiting?.resolve(reply.frame);
        } catch (error) {
          waiting?.reject(error);
          void line.close();
        }
      },
    },
  );

  return {
    ...line,
    async exchange(request, signal, timeoutMs) {
      const socket = await line.open(timeoutMs, signal);
      signal.throwIfAborted();
      transaction = (transaction + 1) & 0xffff;
      const cancel = clock.after(timeoutMs, () => waiting?.reject(noAnswer(request, timeoutMs, suspect)));
      const reply = new Promise<Uint8Array>((resolve, reject) => {
        waiting = { resolve, reject };
        socket.write(toMbap(transaction, encodeRequest(request))).catch(reject);
      });
      try {
        const frame = await unlessAborted(reply, signal);
        suspect = undefined;
        return valuesOrThrow(request, fitting(request, frame));
      } catch (error) {
        if (!(error instanceof ModbusException)) await line.close();
        throw error;
      } finally {
        cancel();
        waiting = undefined;
      }
    },
  };
}

function fitting(request: Request, frame: Uint8Array): Uint8Array {
  // Over TCP, 0 means the server itself, as 255 does, and the reply may bear its own address.
  const address = request.address || ANY_ADDRESS;
  if (couldAnswer({ ...request, address }, frame) && frame.length === replyLength(frame)) return frame;
  const why = `The reply of address ${request.address} to ${describeRequest(request)} does not fit it`;
  throw badPacket(why, frame.subarray(0, -2));
}
