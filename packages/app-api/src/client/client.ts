import { type Clock, systemClock } from "@sattel/interface";
import type { AppEvent, ErrorEvent } from "../application.ts";
import { Broadcast } from "../broadcast.ts";
import { CommandError } from "../commands.ts";
import { NORMAL_SUBPROTOCOL, REFUSAL_SUBPROTOCOL } from "../subprotocols.ts";
import { ReconnectingSocket, type WebSocketClass } from "./socket.ts";

export interface ClientOptions {
  /** Defaults to the token in the server's URL. */
  readonly token?: string | undefined;
  /** Where there is no global WebSocket, as in Node 20, pass the class from the `ws` package. */
  readonly WebSocket?: WebSocketClass | undefined;
  /** How long a command may take. Defaults to 60000. */
  readonly timeoutMs?: number | undefined;
  readonly clock?: Clock | undefined;
}

/** Picks the events with that `wsevent` from a union. */
export type Named<Event extends AppEvent, Name> = Event extends unknown
  ? Name extends Event["wsevent"]
    ? Event
    : never
  : never;

const SERVER_AWAY = {
  msg: "The server is away",
  detail: "Check that it is running, and that its address and token are right.",
};

interface Pending<Event> {
  readonly answers: Event[];
  finish(error?: CommandError): void;
}

/** A typed client of one application. It reconnects by itself until it is closed. */
export class Client<Event extends AppEvent> {
  readonly #events = new Broadcast<Event>();
  readonly #connection = new Broadcast<boolean>();
  readonly #pending = new Map<number, Pending<Event>>();
  readonly #socket: ReconnectingSocket;
  readonly #clock: Clock;
  readonly #timeoutMs: number;
  #lastRef = 0;
  /** Why the server refused the latest attempt to connect, if it said so. */
  #refusal: ErrorEvent | undefined;
  /** Commands sent while the first connection is being made. */
  #early: string[] | undefined = [];

  constructor(server: string | URL, application: string, options: ClientOptions = {}) {
    const { WebSocket = (globalThis as { WebSocket?: WebSocketClass }).WebSocket } = options;
    if (!WebSocket)
      throw new TypeError(
        'There is no global WebSocket here. Pass the class from the "ws" package as the option `WebSocket`.',
      );
    const url = socketUrl(new URL(server), application, options.token);
    this.#clock = options.clock ?? systemClock;
    this.#timeoutMs = options.timeoutMs ?? 60_000;
    this.#socket = new ReconnectingSocket(
      () => new WebSocket(url, [NORMAL_SUBPROTOCOL, REFUSAL_SUBPROTOCOL]),
      this.#clock,
      {
        connection: (connected) => this.#onConnection(connected),
        down: (refusal) => this.#onDown(refusal),
        message: (text) => this.#onMessage(JSON.parse(text)),
      },
    );
  }

  get connected(): boolean {
    return this.#socket.connected;
  }

  /**
   * Returns the function that stops listening. An error in answer to a command rejects that command, and is
   * not emitted.
   */
  on<Name extends Event["wsevent"]>(name: Name, listener: (event: Named<Event, Name>) => void): () => void {
    return this.#events.listen((event) => event.wsevent === name && listener(event as Named<Event, Name>));
  }

  /** The listener is called with the outcome of the first attempt to connect, and then on every change. */
  onConnection(listener: (connected: boolean) => void): () => void {
    return this.#connection.listen(listener);
  }

  /** Resolves with the answers meant for this client, once the server has run the command. */
  command(line: string): Promise<Event[]> {
    return this.#run(line);
  }

  /** Runs a command, and resolves with the event of that name which it caused. */
  async ask<Name extends Event["wsevent"]>(line: string, name: Name): Promise<Named<Event, Name>> {
    let toAll: Named<Event, Name> | undefined;
    const stop = this.on(name, (event) => {
      toAll = event;
    });
    // Listening stops as soon as the command ends, because the next command's events can arrive before this
    // function resumes.
    const answers = await this.#run(line, stop).finally(stop);
    const event =
      (answers.find(({ wsevent }) => wsevent === name) as Named<Event, Name> | undefined) ?? toAll;
    if (!event) throw new CommandError("No answer", `The command caused no ${name} event.`);
    return event;
  }

  close(): void {
    this.#socket.close();
  }

  // In a browser that lacks this symbol, the method is named "undefined" and is never called.
  async [Symbol.asyncDispose](): Promise<void> {
    this.close();
  }

  #run(line: string, onEnd?: () => void): Promise<Event[]> {
    return new Promise((resolve, reject) => {
      if (line.includes("\n")) throw new CommandError("Invalid command", "A command is one line.");
      if (!this.connected && !this.#early) throw this.#notConnected();
      const ref = ++this.#lastRef;
      const answers: Event[] = [];
      const cancelTimer = this.#clock.after(this.#timeoutMs, () =>
        finish(new CommandError("No answer", "The server did not answer in time.")),
      );
      const finish = (error?: CommandError): void => {
        cancelTimer();
        this.#pending.delete(ref);
        onEnd?.();
        if (error) reject(error);
        else resolve(answers);
      };
      this.#pending.set(ref, { answers, finish });
      if (this.#early) this.#early.push(`#${ref} ${line}`);
      else this.#socket.send(`#${ref} ${line}`);
    });
  }

  #onConnection(connected: boolean): void {
    for (const line of this.#early ?? []) this.#socket.send(line);
    this.#early = undefined;
    this.#connection.send(connected);
  }

  #onDown(refusalText: string | undefined): void {
    const wasRefused = this.#refusal !== undefined;
    const refusal = refusalText === undefined ? undefined : JSON.parse(refusalText);
    this.#refusal = refusal;
    this.#early = undefined;
    for (const pending of this.#pending.values()) pending.finish(this.#notConnected());
    // Deferred until the next attempt is scheduled, so that a listener that closes the client cancels it.
    if (refusal && !wasRefused) queueMicrotask(() => this.#events.send(refusal));
  }

  #notConnected(): CommandError {
    const { msg, detail } = this.#refusal ?? SERVER_AWAY;
    return new CommandError(msg, detail);
  }

  #onMessage({ ref, ...rest }: AppEvent & { readonly ref?: number }): void {
    const pending = ref === undefined ? undefined : this.#pending.get(ref);
    if (ref !== undefined && rest.wsevent === "done") {
      pending?.finish();
    } else if (pending && rest.wsevent === "error") {
      const { msg, detail } = rest as ErrorEvent;
      pending.finish(new CommandError(msg, detail));
    } else {
      pending?.answers.push(rest as Event);
      this.#events.send(rest as Event);
    }
  }
}

function socketUrl(server: URL, application: string, given: string | undefined): string {
  const url = new URL(`/apps/${application}`, server);
  const token = given ?? server.searchParams.get("token");
  url.protocol = url.protocol.replace("http", "ws");
  if (token) url.searchParams.set("token", token);
  return url.href;
}
