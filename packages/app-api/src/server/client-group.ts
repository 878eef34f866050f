import { isTypedArray } from "node:util/types";
import type { Clock } from "@sattel/interface";
import type { WebSocket } from "ws";
import type { AppEvent, Application } from "../application.ts";
import { errorEvent } from "../commands.ts";
import { CommandQueue } from "./command-queue.ts";
import { LIMITS } from "./limits.ts";

const POLICY_VIOLATION = 1008;
const INTERNAL_ERROR = 1011;

/** The WebSocket clients of one application. Nothing that the application throws gets past this class. */
export class ClientGroup {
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
    this.#tellCount();
    // ws closes the connection itself, with the code that fits the fault.
    client.on("error", () => {});
    client.on("close", () => this.#leave(client));
    try {
      this.#stopListening ??= this.#application.onEvent((event) => this.#send(event, this.#clients));
      // An `onEvent` that was written as an async function rejects where another would throw.
      Promise.resolve(this.#stopListening).catch(console.error);
    } catch (error) {
      this.#send(errorEvent(error), [client]);
      client.close(INTERNAL_ERROR, "Internal error");
      return;
    }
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
    this.#tellCount();
    if (this.#clients.size > 0) return;
    const stop = this.#stopListening;
    this.#stopListening = undefined;
    new Promise((resolve) => resolve(stop?.())).catch(console.error);
  }

  #tellCount(): void {
    new Promise((resolve) => resolve(this.#application.setClientCount?.(this.#clients.size))).catch(
      console.error,
    );
  }

  #send(event: AppEvent, clients: Iterable<WebSocket>): void {
    const { live, bytes } = this.#encode(event);
    for (const client of clients) {
      if (live && client.bufferedAmount > LIMITS.liveBacklogBytes) continue;
      if (client.bufferedAmount > LIMITS.backlogBytes) client.terminate();
      else client.send(bytes, { binary: false });
    }
  }

  /** An event that JSON cannot hold, such as one that contains itself, is replaced by an error event. */
  #encode(event: AppEvent & { readonly ref?: number }): { live: boolean; bytes: Buffer } {
    let live = false;
    try {
      live = this.#application.liveEvents?.includes(event.wsevent) ?? false;
      return { live, bytes: Buffer.from(JSON.stringify(event, typedArraysAsArrays)) };
    } catch (error) {
      const detail = `An event of the application cannot be sent as JSON: ${errorEvent(error).detail}`;
      const ref = typeof event?.ref === "number" ? event.ref : undefined;
      return { live, bytes: Buffer.from(JSON.stringify({ ...errorEvent(detail), ref })) };
    }
  }
}

function typedArraysAsArrays(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (typeof value !== "object") return value;
  // For a Buffer, `value` is already the result of its `toJSON`.
  const original = this[key];
  return isTypedArray(original) ? Array.from<unknown>(original) : value;
}
