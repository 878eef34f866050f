import { systemClock } from "../clock.ts";
import type {
  DisposableConnection,
  DisposableTransport,
  OperationOptions,
  TransportOptions,
} from "../contract.ts";
import { bounded, ignore } from "../deadline.ts";
import { type Disposes, disposable } from "../disposable.ts";
import { BluetoothError } from "../errors.ts";
import { Adapter } from "./adapter.ts";
import { merge } from "./advertisement.ts";
import type { Backend } from "./backend.ts";
import { ConnectionTable, closeIfAbandoned } from "./connection-table.ts";
import type { Context } from "./context.ts";
import { LIMITS } from "./limits.ts";
import { Scanner } from "./scanner.ts";
import { traced } from "./traced.ts";

/** Turns a backend's low-level calls into a transport that keeps the whole contract. */
export function createTransport(bare: Backend, options: TransportOptions = {}): DisposableTransport {
  const { clock = systemClock, trace, onListenerError = console.error } = options;
  const tell: Context["tell"] = (listener, value) => {
    try {
      listener(value);
    } catch (error) {
      onListenerError(error);
    }
  };
  const backend = trace ? traced(bare, (event) => tell(trace, event)) : bare;
  const context: Context = { backend, clock, tell };
  const scanner = new Scanner(context);
  const connections = new ConnectionTable(context);
  const adapter = new Adapter(context, (report) => scanner.hear(report));
  let closing: Promise<void> | undefined;

  async function connect(deviceId: string, waiting: AbortSignal): Promise<DisposableConnection> {
    const power = await adapter.powered(waiting);
    const link = await bounded(
      "Connecting",
      { clock, signal: waiting, lifetime: power },
      async (abandoned) => {
        await scanner.settled();
        return connections.connect(deviceId, power, abandoned);
      },
    );
    closeIfAbandoned(link, waiting);
    return disposable(link, "close");
  }

  async function onBonds<T>(how: OperationOptions, work: () => Promise<T>): Promise<T> {
    if (!backend.abilities.unpair) {
      throw new BluetoothError("not-supported", `The ${backend.name} transport cannot list or remove bonds`, {
        advice: "Use the system's Bluetooth settings.",
      });
    }
    const { signal, timeoutMs = LIMITS.closeMs + LIMITS.requestMs } = how;
    const lifetime = await adapter.powered(signal);
    return bounded("Accessing the bonds", { clock, signal, timeoutMs, lifetime }, work);
  }

  async function unpair(deviceId: string): Promise<boolean> {
    // Not retryable, or whoever holds the link would at once connect and pair again.
    const why = new BluetoothError("link-lost", "The device was unpaired", {
      retryable: false,
      advice: "Connect and pair again.",
    });
    await connections.disconnect(deviceId, why);
    return (await backend.unpair?.(deviceId)) ?? false;
  }

  async function shutDown(): Promise<void> {
    adapter.end();
    const bounds = { clock, timeoutMs: LIMITS.closeMs };
    await bounded("Disconnecting", bounds, () => connections.allOver()).catch(ignore);
    await bounded("Closing", bounds, () => backend.close()).catch(ignore);
  }

  const transport: Omit<DisposableTransport, keyof Disposes> = {
    name: backend.name,
    abilities: backend.abilities,
    status: (how) => adapter.status(how),
    onStatus: (listener) => adapter.onStatus(listener),
    scan: async (how = {}) => scanner.scan(await adapter.powered(how.signal), how),
    connect: (deviceId, { signal, timeoutMs = LIMITS.connectMs } = {}) =>
      bounded("Connecting", { clock, signal, timeoutMs }, (waiting) => connect(deviceId, waiting)),
    unpair: (deviceId, how = {}) => onBonds(how, () => unpair(deviceId)),
    bonds: (how = {}) =>
      onBonds(how, async () => ((await backend.bonds?.()) ?? []).map((report) => merge(undefined, report))),
    async close({ signal, timeoutMs } = {}) {
      closing ??= shutDown();
      const closed = closing;
      await bounded("Closing", { clock, signal, timeoutMs }, () => closed).catch(ignore);
    },
  };
  return disposable(transport, "close");
}
