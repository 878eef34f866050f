import type { Clock } from "@sattel/interface";
import type { WebSocket } from "ws";
import type { AppEvent, Application } from "../application.ts";
import { CommandQueue } from "./command-queue.ts";
import { LIMITS } from "./limits.ts";

const POLICY_VIOLATION = 1008;

/** The WebSocket clients of one application. */
export class Room {
  readonly #application: Application;
  readonly #clock: Clock;
  readonly #clients = new Set<WebSocket>();
  #stopListening: (() => void) | undefined;

  constructor(application: Application, clock: Clock) {
    this.#clock = clock;
    this.#application = application;
  }

  join(client: WebSocket): void {
    this.#clients.add(client);
    this.#stopListening ??= this.#application.onEvent((event) => this.#send(event, this.#clients));
    // ws closes the connection itself, with the code that fits the fault.
    client.on("error", () => {});
    client.on("close", () => this.#leave(client));
    const commands = new CommandQueue(this.#application, this.#clock, (answer) =>
      this.#send(answer, [client]),
    );
    client.on("message", (data) => {
      for (const line of String(data).trim().split("\n")) {
        if (client.readyState !== client.OPEN) return;
        if (!commands.take(line)) client.close(POLICY_VIOLATION, "Too many commands");
      }
    });
  }

  #leave(client: WebSocket): void {
    this.#clients.delete(client);
    if (this.#clients.size > 0) return;
    this.#stopListening?.();
    this.#stopListening = undefined;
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
