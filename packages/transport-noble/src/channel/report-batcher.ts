import type { Clock } from "@sattel/transport";
import type { Report } from "./messages.ts";
import { FrameWriter } from "./report-frames.ts";

/** Must not keep `frames`. `onSent` is called once they have left this process. */
export type SendFrames = (frames: Buffer, onSent: () => void) => void;

// Some tens of megabytes at the largest packet size.
const MAX_UNSENT = 100_000;
/**
 * About the shortest connection interval. Each message wakes the other process, which is the largest cost of a
 * notification.
 */
const GATHER_MS = 8;

/** Sends reports in order. Notifications that come in a burst are batched, and single ones are sent at once. */
export class ReportBatcher {
  readonly #send: SendFrames;
  readonly #clock: Clock;
  readonly #batch = new FrameWriter();
  #unsent = 0;
  #lastNotifiedAt = Number.NEGATIVE_INFINITY;
  #bursts = false;
  #cancelFlush: (() => void) | undefined;

  constructor(send: SendFrames, clock: Clock) {
    this.#send = send;
    this.#clock = clock;
  }

  /** True while the other side has stopped reading. */
  get full(): boolean {
    return this.#unsent + this.#batch.count >= MAX_UNSENT;
  }

  post(report: Report): void {
    this.#batch.addReport(report);
    this.#flush();
  }

  notify(link: number, handle: number, value: Uint8Array): void {
    this.#batch.addNotification(link, handle, value);
    if (this.#cancelFlush) return;
    const now = this.#clock.now();
    const gathers = this.#bursts || now - this.#lastNotifiedAt < GATHER_MS;
    this.#lastNotifiedAt = now;
    if (gathers) this.#cancelFlush = this.#clock.after(GATHER_MS, () => this.#flushGathered());
    else this.#flush();
  }

  #flushGathered(): void {
    this.#bursts = this.#batch.count > 1;
    this.#flush();
  }

  #flush(): void {
    const { count } = this.#batch;
    this.#cancelFlush?.();
    this.#cancelFlush = undefined;
    this.#unsent += count;
    this.#send(this.#batch.take(), () => {
      this.#unsent -= count;
    });
  }
}
