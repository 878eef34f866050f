import type { EventEmitter } from "node:events";
import type { Clock } from "@sattel/transport";

/** Whether `work` succeeded within `ms`. Rejects if it failed within that time. */
export function finishesWithin(clock: Clock, ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const cancel = clock.after(ms, () => resolve(false));
    work.then(() => resolve(true), reject).finally(cancel);
  });
}

/** Calls `trigger`, and tells whether `event` followed within `ms`. */
export async function emitsWithin(
  clock: Clock,
  ms: number,
  [emitter, event]: readonly [EventEmitter, string],
  trigger: () => void = () => {},
): Promise<boolean> {
  const emitted = deferred<void>();
  emitter.on(event, emitted.resolve);
  try {
    trigger();
    return await finishesWithin(clock, ms, emitted.promise);
  } finally {
    emitter.off(event, emitted.resolve);
  }
}

export interface Deferred<T> {
  readonly promise: Promise<T>;
  resolve(value: T): void;
  reject(error: unknown): void;
}

export function deferred<T>(): Deferred<T> {
  let resolve: Deferred<T>["resolve"] = () => {};
  let reject: Deferred<T>["reject"] = () => {};
  const promise = new Promise<T>((...settlers) => {
    [resolve, reject] = settlers;
  });
  return { promise, resolve, reject };
}

/** Runs tasks one after the other, whatever their outcome. */
export function serializer(): <T>(task: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => {});
    return result;
  };
}
