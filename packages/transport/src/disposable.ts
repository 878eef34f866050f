/** `Symbol.asyncDispose` if the user's TypeScript `lib` declares it. Naming it directly would break the others. */
type AsyncDisposeKey = SymbolConstructor extends { readonly asyncDispose: infer Key extends symbol }
  ? Key
  : never;

/** Works with `await using`. This is `AsyncDisposable`, written so that it compiles without `esnext.disposable`. */
export type Disposes = Record<AsyncDisposeKey, () => Promise<void>>;

/** Makes `await using` call the named method of `target`, and returns `target`. */
export function disposable<Method extends string, T extends Record<Method, () => Promise<void>>>(
  target: T,
  method: Method,
): T & Disposes {
  // In a runtime that lacks the symbol, esbuild and Babel look for the registered one.
  const key = (Symbol as { asyncDispose?: symbol }).asyncDispose ?? Symbol.for("Symbol.asyncDispose");
  return Object.assign(target, {
    // Through `this`, so that a wrapper made by spreading `target` has its own method called.
    [key](this: T): Promise<void> {
      return this[method]();
    },
  }) as T & Disposes;
}
