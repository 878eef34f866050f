import type { Clock } from "./clock.ts";
import type {
  Connection,
  DisposableConnection,
  LinkEnd,
  OperationOptions,
  Subscription,
} from "./contract.ts";
import { bounded, ignore, Lifetime } from "./deadline.ts";
import { type Disposes, disposable } from "./disposable.ts";
import { BluetoothError } from "./errors.ts";

/** One user's share of a link. Closing it ends that user's requests and subscriptions, then calls `giveBack`. */
export function borrow(link: Connection, clock: Clock, giveBack: () => Promise<void>): DisposableConnection {
  const life = new Lifetime();
  const subscriptions = new Set<Subscription>();
  let closing: Promise<void> | undefined;
  let end: (how: LinkEnd) => void = ignore;
  const ended = new Promise<LinkEnd>((resolve) => {
    end = resolve;
  });
  void link.ended.then(end);

  function run<T, Options extends OperationOptions>(
    options: Options | undefined,
    request: (options: Partial<Options>) => Promise<T>,
  ): Promise<T> {
    const bounds = { clock, signal: options?.signal, lifetime: life };
    return bounded("The request", bounds, (signal) => request({ ...options, signal } as Partial<Options>));
  }

  const subscribe: DisposableConnection["subscribe"] = (ref, listener, options) =>
    run(options, async (how) => {
      const subscription = await link.subscribe(ref, (value) => life.error ?? listener(value), how);
      if (how.signal?.aborted) subscription.unsubscribe().catch(ignore);
      else subscriptions.add(subscription);
      return disposable(
        {
          unsubscribe(last?: OperationOptions) {
            subscriptions.delete(subscription);
            return subscription.unsubscribe(last);
          },
        },
        "unsubscribe",
      );
    });

  function release(): Promise<void> {
    life.end(new BluetoothError("closed", "The connection is closed"));
    end({ reason: "closed" });
    const givenBack = giveBack();
    // Not awaited: these queue behind other users' requests, and the last user's end with the link.
    for (const subscription of subscriptions) subscription.unsubscribe().catch(ignore);
    return givenBack;
  }

  const { discoverDescriptors: list, readDescriptor: read, writeDescriptor: write } = link;
  const descriptors: Partial<Connection> | undefined = list &&
    read &&
    write && {
      discoverDescriptors: (ref, options) => run(options, (how) => list.call(link, ref, how)),
      readDescriptor: (ref, options) => run(options, (how) => read.call(link, ref, how)),
      writeDescriptor: (ref, value, options) => run(options, (how) => write.call(link, ref, value, how)),
    };
  const lease: Omit<DisposableConnection, keyof Disposes> = {
    ...descriptors,
    deviceId: link.deviceId,
    get mtu() {
      return link.mtu;
    },
    get paired() {
      return link.paired;
    },
    ended,
    pair: (options) => run(options, (how) => link.pair(how)),
    discover: (options) => run(options, (how) => link.discover(how)),
    read: (ref, options) => run(options, (how) => link.read(ref, how)),
    write: (ref, value, options) => run(options, (how) => link.write(ref, value, how)),
    subscribe,
    async close({ signal, timeoutMs } = {}) {
      closing ??= release();
      const closed = closing;
      await bounded("Closing", { clock, signal, timeoutMs }, () => closed).catch(ignore);
    },
  };
  return disposable(lease, "close");
}
