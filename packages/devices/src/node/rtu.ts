import { DeviceError } from "../errors.ts";
import { encodeRequest } from "../modbus/frame.ts";
import { OutOfStep, type RtuLine, RtuSession } from "../modbus/rtu.ts";
import type { WireCarrier } from "./carrier.ts";
import { type OpenLine, reopening } from "./line.ts";

/** Modbus RTU on a serial port or a socket. Replies are matched to requests by the same code as over Bluetooth. */
export function rtuCarrier(openLine: OpenLine, rules: Omit<RtuLine, "send">): WireCarrier {
  let send: RtuLine["send"];
  const newSession = () => new RtuSession({ ...rules, send: (request, signal) => send(request, signal) });
  let session = newSession();
  const line = reopening(openLine, {
    onData: (bytes) => session.hear(bytes),
    onLost: (error) => session.interrupt(error),
  });

  return {
    ...line,
    async exchange(request, signal, timeoutMs) {
      // Open the line first, so that no reply is expected for a request that was never sent.
      await line.open(timeoutMs, signal);
      send = async (sent) => (await line.open(timeoutMs, signal)).write(encodeRequest(sent));
      signal.throwIfAborted();
      try {
        return await session.exchange(request, signal, timeoutMs);
      } catch (cause) {
        if (!(cause instanceof OutOfStep)) throw cause;
        await line.close();
        session = newSession();
        throw new DeviceError("no-answer", `${cause.message}. The port will be opened afresh`, { cause });
      }
    },
  };
}
