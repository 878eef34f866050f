/** Handlers that cannot disturb each other, by throwing or by changing the list. */
export class Handlers<Args extends unknown[]> {
  // Replaced, never changed, so that a call in progress keeps its list.
  #list: readonly ((...args: Args) => unknown)[] = [];
  readonly #report: (error: unknown) => void;

  constructor(onError: (error: unknown) => void) {
    this.#report = (error) => {
      try {
        onError(error);
      } catch {
        // There is nobody left to tell.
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
