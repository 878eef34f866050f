/** A set of listeners in which one that throws or rejects does not disturb the others. */
export class Broadcast<Event> {
  readonly #listeners = new Set<{ readonly listener: (event: Event) => void }>();

  get size(): number {
    return this.#listeners.size;
  }

  listen(listener: (event: Event) => void): () => void {
    const entry = { listener };
    this.#listeners.add(entry);
    return () => void this.#listeners.delete(entry);
  }

  send(event: Event): void {
    for (const { listener } of this.#listeners) {
      try {
        const result: unknown = listener(event);
        if (result instanceof Promise) result.catch(console.error);
      } catch (error) {
        console.error(error);
      }
    }
  }
}
