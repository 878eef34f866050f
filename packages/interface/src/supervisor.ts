import {
  type AgentLauncher,
  type AgentLine,
  type Command,
  formatCommand,
  LineSplitter,
  parseAgentLine,
  type RunningAgent,
} from "@sattel/protocol";
import type { Clock } from "./clock.ts";
import { Backoff, Timer } from "./timing.ts";

interface SupervisorEvents {
  line(line: AgentLine): void;
  /** The agent has exited or hung. Its link and its unanswered commands are lost. */
  down(msg: string, detail: string): void;
}

const MAX_LINE_BYTES = 1 << 20;
const MAX_HELD_COMMANDS = 64;
/** An agent that has run for this long is not in a crash loop. */
const STEADY_MS = 30_000;

/** Keeps one agent running, and turns its bytes into lines. */
export class Supervisor {
  readonly #launch: AgentLauncher;
  readonly #clock: Clock;
  readonly #events: SupervisorEvents;
  readonly #restart: Timer;
  readonly #backoff = new Backoff(250, 10_000);
  readonly #held: string[] = [];
  #agent: RunningAgent | undefined;
  #startedAt = 0;
  #stopped: Promise<void> = Promise.resolve();
  #closed = false;

  constructor(launch: AgentLauncher, clock: Clock, events: SupervisorEvents) {
    this.#launch = launch;
    this.#clock = clock;
    this.#events = events;
    this.#restart = new Timer(clock);
  }

  start(): void {
    this.#startedAt = this.#clock.now();
    try {
      this.#agent = this.#spawn();
    } catch (error) {
      const detail = error instanceof Error ? error.message : String(error);
      // Reported asynchronously, because the first start happens before any handler can be added.
      this.#restart.set(0, () => this.#replace("Agent exited", detail));
      return;
    }
    for (const line of this.#held.splice(0)) this.#agent?.send(line);
  }

  /** While no agent is running, commands are queued for the next one. */
  send(command: Command): void {
    const line = formatCommand(command);
    if (this.#agent) this.#agent.send(line);
    else if (this.#held.push(line) > MAX_HELD_COMMANDS) this.#held.shift();
  }

  hung(detail: string): void {
    this.#replace("Agent not responding", detail);
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#restart.clear();
    await Promise.all([this.#stopped, this.#agent?.stop()]);
    this.#agent = undefined;
  }

  #spawn(): RunningAgent {
    const lines = new LineSplitter({
      maxBytes: MAX_LINE_BYTES,
      onLine: (bytes) => {
        const line = parseAgentLine(bytes);
        if (line && this.#agent === agent) this.#events.line(line);
      },
      onOverlong: () => {},
    });
    const agent: RunningAgent = this.#launch({
      output: (chunk) => lines.push(chunk),
      // An unterminated last line is ignored, because it may be an image that was cut off inside its last
      // number.
      exit: (reason) => {
        if (this.#agent === agent) this.#replace("Agent exited", reason);
      },
    });
    return agent;
  }

  #replace(msg: string, detail: string): void {
    if (this.#closed) return;
    const old = this.#agent;
    this.#agent = undefined;
    this.#held.length = 0;
    if (old) this.#stopped = old.stop();
    if (this.#clock.now() - this.#startedAt >= STEADY_MS) this.#backoff.reset();
    this.#restart.set(this.#backoff.next(), async () => {
      // The old agent may still be using the radio.
      await this.#stopped;
      if (!this.#closed && !this.#agent) this.start();
    });
    this.#events.down(msg, detail);
  }
}
