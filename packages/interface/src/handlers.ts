/** A list of handlers. One that throws, or that adds or removes a handler, does not disturb the others. */
export class Handlers<Args extends unknown[]> {
  // The array is replaced on each change, so that a call in progress keeps iterating over the old one.
  #list: readonly ((...args: Args) => unknown)[] = [];
  readonly #report: (error: unknown) => void;

  constructor(onError: (error: unknown) => void) {
    this.#report = (error) => {
      try {
        onError(error);
      } catch {
        // The error handler itself has thrown, so there is nowhere left to report this.
      }
    };
  }

  add(handler: (...args: Args) => unknown): () => void {
    if (typeof handler !== "function") throw new TypeError("A handler must be a function");
    if (!this.#list.includes(handler)) this.#list = [...this.#list, handler];
    return () => this.remove(handler);
  }

  remove(handler: (...args: Args) => unknown): void {
    this.#list = this.#list.filter((other) => other !== handler);
  }

  call(...args: Args): void {
    const list = this.#list;
    for (const handler of list) {
      if (list !== this.#list && !this.#list.includes(handler)) continue;
      try {
        const result = handler(...args);
        if (result instanceof Promise) result.catch(this.#report);
      } catch (error) {
        this.#report(error);
      }
    }
  }
}
