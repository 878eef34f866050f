import { BluetoothError, type DisposableTransport, type TransportOptions } from "@sattel/transport";
import { createTransport } from "@sattel/transport/backend";
import type { BluezBackend } from "./backend.ts";

/**
 * Creates the transport, and adds two things that a backend cannot see: the start of each scan, and a connect's
 * timeout.
 */
export function transportOn(backend: BluezBackend, options: TransportOptions): DisposableTransport {
  const transport = createTransport(backend, options);
  return {
    ...transport,
    scan(how) {
      backend.scanStarted();
      return transport.scan(how);
    },
    async connect(deviceId, how) {
      let setback: BluetoothError | undefined;
      const unwatch = backend.onSetback((id, error) => {
        if (id === deviceId) setback = error;
      });
      try {
        return await transport.connect(deviceId, how);
      } catch (error) {
        const { code, message } = BluetoothError.from(error);
        if (code !== "timeout" || !setback) throw error;
        throw new BluetoothError(code, `${message}. ${setback.message}`, {
          advice: setback.advice,
          cause: setback,
        });
      } finally {
        unwatch();
      }
    },
  };
}
