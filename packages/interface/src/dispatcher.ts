import type { ErrorClass, ImageValues } from "@sattel/protocol";
import { Handlers } from "./handlers.ts";
import type { ConnectionEvent, ConnectionState } from "./types.ts";

/**
 * Holds the handlers and calls them. Events are queued until `flush`, so that a handler that calls back into
 * the interface never finds it halfway through a change.
 */
export class Dispatcher {
  readonly connection: Handlers<[ConnectionEvent]>;
  readonly data: Handlers<[ImageValues, number, number]>;
  readonly state: Handlers<[ConnectionState]>;
  readonly #readState: () => ConnectionState;
  readonly #events: ConnectionEvent[] = [];
  #toldState: ConnectionState = "idle";
  #flushing = false;

  constructor(readState: () => ConnectionState, onError: (error: unknown) => void) {
    this.#readState = readState;
    this.connection = new Handlers(onError);
    this.data = new Handlers(onError);
    this.state = new Handlers(onError);
  }

  tell(event: ConnectionEvent): void {
    this.#events.push(event);
  }

  error(kind: ErrorClass, msg: string, detail?: string): void {
    this.tell({ btevent: "error", class: kind, msg, ...(detail !== undefined && { detail }) });
  }

  flush(): void {
    if (this.#flushing) return;
    this.#flushing = true;
    for (;;) {
      const event = this.#events.shift();
      if (event) this.connection.call(event);
      else if (!this.#tellState()) break;
    }
    this.#flushing = false;
  }

  #tellState(): boolean {
    const state = this.#readState();
    if (state === this.#toldState) return false;
    this.#toldState = state;
    this.state.call(state);
    return true;
  }
}
