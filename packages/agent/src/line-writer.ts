import {
  type AgentMessage,
  type Controller,
  formatImage,
  formatMessage,
  type ImageValues,
} from "@sattel/protocol";
import type { Clock } from "@sattel/transport";
import type { AgentOutput } from "./options.ts";

const IMAGE_BACKLOG_BYTES = 1 << 20;
/** This is higher than the limit for images, so that unread images alone never delay a command. */
const MESSAGE_BACKLOG_BYTES = 2 << 20;
const POLL_MS = 20;

/** Writes the agent's output lines, and bounds the memory that they take when the reader stalls. */
export class LineWriter {
  noNulls: boolean;
  readonly #output: AgentOutput;
  readonly #clock: Clock;
  #unread = 0;
  #empty = 0;

  constructor(output: AgentOutput, clock: Clock, noNulls: boolean) {
    this.#output = output;
    this.#clock = clock;
    this.noNulls = noNulls;
  }

  get stalled(): boolean {
    return this.#output.backlog > IMAGE_BACKLOG_BYTES;
  }

  say(message: AgentMessage | readonly Controller[]): void {
    this.#output.write(formatMessage(message));
  }

  image(values: ImageValues): void {
    if (this.noNulls && isEmpty(values)) this.#empty++;
    else if (this.stalled) this.#unread++;
    else this.#output.write(formatImage(values));
  }

  reportUnread(): void {
    this.reportDropped(this.#unread, "the reader is too slow");
    this.#unread = 0;
  }

  /**
   * Reports the images left out by `nonulls`, so that a client can tell an unloaded mat from a silent one.
   */
  reportEmpty(): void {
    this.reportDropped(this.#empty, "no pressure, and nonulls is on");
    this.#empty = 0;
  }

  reportDropped(dropped: number, why: string): void {
    if (dropped <= 0) return;
    const images = dropped === 1 ? "1 image" : `${dropped} images`;
    this.say({ btevent: "debug", msg: `Dropped ${images}: ${why}`, dropped });
  }

  /** Resolves once there is room for more answers, or `signal` is aborted. */
  async room(signal: AbortSignal): Promise<void> {
    while (this.#output.backlog > MESSAGE_BACKLOG_BYTES && !signal.aborted) {
      await new Promise<void>((resolve) => this.#clock.after(POLL_MS, resolve));
    }
  }
}

function isEmpty(values: ImageValues): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) return false;
  return true;
}
