import type { Notification, Report } from "./messages.ts";

/** `onSent` is called once the report has left this process. */
export type SendReport = (report: Report, onSent: () => void) => void;

// Some tens of megabytes at the largest packet size.
const MOST_UNSENT = 100_000;

/** Sends reports in order, and the notifications of one event-loop turn as one message. */
export class ReportOutbox {
  readonly #send: SendReport;
  #batch: Notification[] = [];
  #unsent = 0;

  constructor(send: SendReport) {
    this.#send = send;
  }

  /** True while the other side has stopped reading. */
  get full(): boolean {
    return this.#unsent + this.#batch.length >= MOST_UNSENT;
  }

  post(report: Report): void {
    this.#flush();
    this.#sendCounted(report, 1);
  }

  notify(notification: Notification): void {
    if (this.#batch.push(notification) === 1) setImmediate(() => this.#flush());
  }

  #flush(): void {
    const batch = this.#batch;
    if (batch.length === 0) return;
    this.#batch = [];
    this.#sendCounted({ kind: "notifications", batch }, batch.length);
  }

  #sendCounted(report: Report, count: number): void {
    this.#unsent += count;
    this.#send(report, () => {
      this.#unsent -= count;
    });
  }
}
