import { Backoff, type Clock } from "@sattel/interface";
import { REFUSAL_SUBPROTOCOL } from "../subprotocols.ts";

/** The part of the standard WebSocket that the client uses. The class from the `ws` package also has it. */
export interface WebSocketLike {
  /** The subprotocol that the server has picked. */
  readonly protocol?: string;
  addEventListener(type: "open" | "close" | "error", listener: () => void): void;
  addEventListener(type: "message", listener: (event: { readonly data: unknown }) => void): void;
  send(text: string): void;
  close(): void;
}

export type WebSocketClass = new (url: string, protocols?: string[]) => WebSocketLike;

interface SocketEvents {
  connection(connected: boolean): void;
  /** A connection or an attempt has ended. `refusal` is the server's error event, if it sent one as its reason. */
  down(refusal: string | undefined): void;
  message(text: string): void;
}

const CHECK_MS = 5000;
/** After this many checks with no message, two of which sent a probe, the connection counts as dead. */
const MAX_QUIET_CHECKS = 3;
const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 2000;
/** An empty command with a tag, which any server answers. */
const PROBE = "#0";

/** A WebSocket that reconnects when it is closed, or when the server stops answering. */
export class ReconnectingSocket {
  readonly #create: () => WebSocketLike;
  readonly #clock: Clock;
  readonly #events: SocketEvents;
  #socket: WebSocketLike | undefined;
  /** Undefined until the first attempt has ended. */
  #connected: boolean | undefined;
  readonly #backoff = new Backoff(FIRST_DELAY_MS, MAX_DELAY_MS);
  #quietChecks = 0;
  #cancelTimer = (): void => {};

  constructor(create: () => WebSocketLike, clock: Clock, events: SocketEvents) {
    this.#create = create;
    this.#clock = clock;
    this.#events = events;
    this.#open();
  }

  get connected(): boolean {
    return this.#connected === true;
  }

  send(text: string): void {
    if (this.#connected) this.#socket?.send(text);
  }

  close(): void {
    this.#drop();
    if (this.#connected) this.#setConnected(false);
  }

  #open(): void {
    const socket = this.#create();
    this.#socket = socket;
    this.#quietChecks = 0;
    this.#cancelTimer = this.#clock.after(CHECK_MS, () => this.#check());
    // Every error is followed by a close event, which is handled below.
    socket.addEventListener("error", () => {});
    socket.addEventListener("close", () => socket === this.#socket && this.#reopen());
    socket.addEventListener("open", () => {
      if (socket === this.#socket && socket.protocol !== REFUSAL_SUBPROTOCOL) this.#setConnected(true);
    });
    socket.addEventListener("message", ({ data }) => {
      if (socket !== this.#socket) return;
      if (socket.protocol === REFUSAL_SUBPROTOCOL) return this.#reopen(String(data));
      this.#quietChecks = 0;
      this.#backoff.reset();
      this.#events.message(String(data));
    });
  }

  #check(): void {
    if (++this.#quietChecks > MAX_QUIET_CHECKS) {
      this.#reopen();
      return;
    }
    if (this.#quietChecks > 1) this.send(PROBE);
    this.#cancelTimer = this.#clock.after(CHECK_MS, () => this.#check());
  }

  #reopen(refusal?: string): void {
    this.#drop(refusal);
    this.#cancelTimer = this.#clock.after(this.#backoff.next(), () => this.#open());
    // This comes last, because a listener may close the client and must be able to cancel the timer above.
    this.#setConnected(false);
  }

  #drop(refusal?: string): void {
    const socket = this.#socket;
    this.#socket = undefined;
    this.#cancelTimer();
    socket?.close();
    this.#events.down(refusal);
  }

  #setConnected(connected: boolean): void {
    if (connected === this.#connected) return;
    this.#connected = connected;
    this.#events.connection(connected);
  }
}
