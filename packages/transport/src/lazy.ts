import { systemClock } from "./clock.ts";
import type { Abilities, OperationOptions, Transport } from "./contract.ts";
import { bounded } from "./deadline.ts";
import { type Disposes, disposable } from "./disposable.ts";
import { BluetoothError } from "./errors.ts";

/**
 * A transport that is made at the first call that needs it, so that a program starts without loading a
 * radio's code. Until then its abilities are `presumed`.
 */
export function lazyTransport(open: () => Promise<Transport>, presumed: Abilities): Transport & Disposes {
  const waitingListeners = new Set<(transport: Transport) => void>();
  let opening: Promise<Transport> | undefined;
  let opened: Transport | undefined;
  let closed = false;

  async function openOnce(): Promise<Transport> {
    opened = await open();
    if (closed) await opened.close();
    for (const listen of waitingListeners) listen(opened);
    return opened;
  }

  async function use({ signal }: OperationOptions = {}): Promise<Transport> {
    if (opened) return opened;
    if (closed) throw new BluetoothError("closed", "The transport is closed");
    return bounded("Opening the transport", { clock: systemClock, signal }, () => {
      opening ??= openOnce();
      return opening;
    });
  }

  function noBonds(): never {
    throw new BluetoothError("not-supported", "This transport cannot list or remove bonds");
  }

  const lazy: Transport = {
    get name() {
      return opened?.name ?? "unopened";
    },
    get abilities() {
      return opened?.abilities ?? presumed;
    },
    status: async (how) => (await use(how)).status(how),
    scan: async (how) => (await use(how)).scan(how),
    connect: async (deviceId, how) => (await use(how)).connect(deviceId, how),
    unpair: async (deviceId, how) => (await use(how)).unpair?.(deviceId, how) ?? noBonds(),
    bonds: async (how) => (await use(how)).bonds?.(how) ?? noBonds(),
    onStatus(listener) {
      if (opened) return opened.onStatus(listener);
      let remove = (): void => void waitingListeners.delete(listen);
      function listen(transport: Transport): void {
        remove = transport.onStatus(listener);
      }
      waitingListeners.add(listen);
      return () => remove();
    },
    async close(how) {
      closed = true;
      await opened?.close(how);
    },
  };
  return disposable(lazy, "close");
}
