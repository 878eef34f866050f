/** Lets `await using` close the object. */
export function asyncDisposable<T extends { close(): unknown }>(closable: T): T & AsyncDisposable {
  return Object.assign(closable, { [Symbol.asyncDispose]: async () => void (await closable.close()) });
}
