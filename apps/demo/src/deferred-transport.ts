import { type Abilities, BluetoothError, type OperationOptions, type Transport } from "@sattel/transport";

/** A transport that is opened at the first call that needs it. Until then its abilities are `presumed`. */
export function deferredTransport(open: () => Promise<Transport>, presumed: Abilities): Transport {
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
    opening ??= openOnce();
    return unlessAborted(opening, signal);
  }

  return {
    get name() {
      return opened?.name ?? "unopened";
    },
    get abilities() {
      return opened?.abilities ?? presumed;
    },
    status: async (how) => (await use(how)).status(how),
    scan: async (how) => (await use(how)).scan(how),
    connect: async (deviceId, how) => (await use(how)).connect(deviceId, how),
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
}

function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(new BluetoothError("cancelled", "Opening the transport was cancelled"));
    if (signal?.aborted) cancel();
    signal?.addEventListener("abort", cancel);
    promise.then(resolve, reject).finally(() => signal?.removeEventListener("abort", cancel));
  });
}
