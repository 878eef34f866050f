import type { Clock } from "@sattel/interface";
import type { AppEvent, Application } from "../application.ts";
import { errorEvent } from "../commands.ts";
import { LIMITS } from "./limits.ts";

const TOO_MANY = {
  wsevent: "error",
  msg: "Too many commands",
  detail: `A client may send ${LIMITS.commandsPerSecond} a second, and ${LIMITS.commandBurst} at once.`,
};

/** Runs one client's commands in order, at a bounded rate. */
export class CommandQueue {
  readonly #application: Application;
  readonly #clock: Clock;
  readonly #answer: (event: AppEvent) => void;
  #tail = Promise.resolve();
  #waiting = 0;
  #allowance: number = LIMITS.commandBurst;
  #lastAt: number;

  constructor(application: Application, clock: Clock, answer: (event: AppEvent) => void) {
    this.#application = application;
    this.#clock = clock;
    this.#answer = answer;
    this.#lastAt = clock.now();
  }

  /** Queues a command. Returns false once the client has exceeded the rate limit by a whole further burst. */
  take(line: string): boolean {
    const [tag = "", number] = /^#(\d{1,15})(?:\s|$)/.exec(line) ?? [];
    const ref = number === undefined ? undefined : Number(number);
    if (!this.#spend()) {
      this.#finish([TOO_MANY], ref);
      return this.#allowance > -LIMITS.commandBurst;
    }
    this.#waiting++;
    this.#tail = this.#tail
      .then(() => this.#application.command(line.slice(tag.length)))
      .then((answers) => this.#finish(answers, ref))
      .catch((error) => this.#finish([errorEvent(error)], ref))
      .then(() => void this.#waiting--);
    return true;
  }

  #spend(): boolean {
    const now = this.#clock.now();
    const earned = ((now - this.#lastAt) / 1000) * LIMITS.commandsPerSecond;
    this.#lastAt = now;
    this.#allowance = Math.min(this.#allowance + earned, LIMITS.commandBurst) - 1;
    return this.#allowance >= 0 && this.#waiting < LIMITS.commandBurst;
  }

  /** The answers to a tagged command carry its number, and `done` follows them. */
  #finish(answers: readonly AppEvent[], ref: number | undefined): void {
    const tagged =
      ref === undefined ? answers : [...answers, { wsevent: "done" }].map((answer) => ({ ...answer, ref }));
    for (const answer of tagged) this.#answer(answer);
  }
}
