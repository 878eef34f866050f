import { type Command, LineSplitter, MAX_COMMAND_BYTES, parseCommand } from "@sattel/protocol";

export type Job =
  | Command
  | { readonly command: "invalid"; readonly detail: string }
  | { readonly command: "recover"; readonly error: unknown };

const MAX_WAITING = 256;

/** Parses input bytes into a queue of commands, and makes the writer wait while the queue is full. */
export class CommandReader {
  readonly #jobs: Job[] = [];
  readonly #text = new TextDecoder();
  readonly #lines = new LineSplitter({
    maxBytes: MAX_COMMAND_BYTES,
    onLine: (line) => this.#add(parseCommand(this.#text.decode(line))),
    onOverlong: () =>
      this.#add({ command: "invalid", detail: `The line is longer than ${MAX_COMMAND_BYTES} bytes.` }),
  });
  readonly #onStop: () => void;
  #closed = false;
  #room: Promise<void> | undefined;
  #wakeWriter = (): void => {};
  #wakeReader = (): void => {};

  /** `onStop` is called whenever a `stop` or `quit` is added to the queue. */
  constructor(onStop: () => void) {
    this.#onStop = onStop;
  }

  get holdsStop(): boolean {
    return this.#jobs.some(isStop);
  }

  async push(chunk: Uint8Array): Promise<void> {
    this.#lines.push(chunk);
    if (this.#jobs.length < MAX_WAITING) return;
    this.#room ??= new Promise((resolve) => {
      this.#wakeWriter = resolve;
    });
    await this.#room;
  }

  end(): void {
    this.#lines.end();
    this.#add({ command: "quit" });
  }

  /** Replaces all queued commands with `quit`. */
  abandon(): void {
    this.#jobs.length = 0;
    this.#closed = true;
    this.interject({ command: "quit" });
  }

  interject(job: Job): void {
    this.#jobs.unshift(job);
    this.#wakeReader();
  }

  async next(): Promise<Job> {
    for (;;) {
      const job = this.#jobs.shift();
      if (this.#jobs.length < MAX_WAITING) {
        this.#room = undefined;
        this.#wakeWriter();
      }
      if (job) return job;
      await new Promise<void>((resolve) => {
        this.#wakeReader = resolve;
      });
    }
  }

  #add(job: Job | undefined): void {
    if (!job || this.#closed) return;
    this.#closed = job.command === "quit";
    this.#jobs.push(job);
    if (isStop(job)) this.#onStop();
    this.#wakeReader();
  }
}

function isStop(job: Job): boolean {
  return job.command === "stop" || job.command === "quit";
}
