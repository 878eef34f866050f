import type { WebSocket } from "ws";
import type { AppEvent, Application } from "../application.ts";
import { LIMITS } from "./limits.ts";

/** The WebSocket clients of one application. */
export class Room {
  readonly #application: Application;
  readonly #clients = new Set<WebSocket>();
  #stopListening: (() => void) | undefined;

  constructor(application: Application) {
    this.#application = application;
  }

  join(client: WebSocket): void {
    this.#clients.add(client);
    this.#stopListening ??= this.#application.onEvent((event) => this.#send(event, this.#clients));
    // ws closes the connection itself, with the code that fits the fault.
    client.on("error", () => {});
    client.on("close", () => this.#leave(client));
    let previous = Promise.resolve();
    client.on("message", (data) => {
      for (const line of String(data).split("\n")) previous = previous.then(() => this.#run(line, client));
    });
  }

  #leave(client: WebSocket): void {
    this.#clients.delete(client);
    if (this.#clients.size > 0) return;
    this.#stopListening?.();
    this.#stopListening = undefined;
  }

  async #run(line: string, client: WebSocket): Promise<void> {
    for (const answer of await this.#application.command(line)) this.#send(answer, [client]);
  }

  #send(event: AppEvent, clients: Iterable<WebSocket>): void {
    const live = this.#application.liveEvents?.includes(event.wsevent);
    const bytes = Buffer.from(JSON.stringify(event));
    for (const client of clients) {
      if (live && client.bufferedAmount > LIMITS.liveBacklogBytes) continue;
      if (client.bufferedAmount > LIMITS.backlogBytes) client.terminate();
      else client.send(bytes, { binary: false });
    }
  }
}
