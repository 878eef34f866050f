interface Closable {
  close(): unknown;
}

/** Closes what was opened, last first. */
export class Closers {
  readonly #open: Closable[] = [];

  add<T extends Closable>(part: T): T {
    this.#open.push(part);
    return part;
  }

  async close(): Promise<void> {
    for (const part of this.#open.splice(0).reverse()) await part.close();
  }
}
