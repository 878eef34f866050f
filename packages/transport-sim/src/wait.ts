/** Resolves when `begin` calls back, rejects when `signal` aborts, and either way undoes `begin`. */
export function waitFor(signal: AbortSignal, begin: (done: () => void) => () => void): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const onAbort = (): void => {
      undo();
      reject(signal.reason);
    };
    const undo = begin(() => {
      signal.removeEventListener("abort", onAbort);
      undo();
      resolve();
    });
    signal.addEventListener("abort", onAbort, { once: true });
  });
}

export function hangUntil(signal: AbortSignal): Promise<void> {
  return waitFor(signal, () => () => {});
}
