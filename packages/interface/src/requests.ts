import type { AgentLine, Controller, ForeignMessage } from "@sattel/protocol";
import type { Clock } from "./clock.ts";
import type { Supervisor } from "./supervisor.ts";
import { Pending } from "./timing.ts";

const SCAN_MS = 30_000;
const STOP_MS = 10_000;
const ANSWER_MS = 5000;
const BARE_VERSION = /^(?:[\w.-]{1,40} )?(?:version:? )?v?(\d+(?:\.\d+)+)$/i;

/** The commands that await an answer. Lines carry no request id, so at most one of each kind is pending. */
export class Requests {
  /** Undefined until the agent has reported its version. */
  version: string | undefined;
  readonly #agent: Supervisor;
  readonly #scan: Pending<readonly Controller[]>;
  readonly #stop: Pending<void>;
  readonly #version: Pending<string | undefined>;
  readonly #probe: Pending<void>;

  constructor(agent: Supervisor, clock: Clock) {
    this.#agent = agent;
    this.#scan = new Pending(clock);
    this.#stop = new Pending(clock);
    this.#version = new Pending(clock);
    this.#probe = new Pending(clock);
  }

  get scanning(): boolean {
    return this.#scan.promise !== undefined;
  }

  /** Once the answer arrives, no more lines from an earlier connection can follow. */
  scan(): Promise<readonly Controller[]> {
    if (this.#scan.promise) return this.#scan.promise;
    const answer = this.#scan.begin(SCAN_MS, () => this.#unanswered("scan", SCAN_MS));
    this.#agent.send({ command: "stop" });
    this.#agent.send({ command: "scan" });
    return answer;
  }

  /** The agent answers `stop` only if a link is up, so only then is an answer awaited. */
  stop(linkIsUp: boolean): void {
    if (linkIsUp) void this.#stop.begin(STOP_MS, () => this.#unanswered("stop", STOP_MS));
    this.#agent.send({ command: "stop" });
  }

  get stopped(): Promise<void> {
    return this.#stop.promise ?? Promise.resolve();
  }

  askVersion(): Promise<string | undefined> {
    if (this.#version.promise) return this.#version.promise;
    const deadlineMs = ANSWER_MS + (this.scanning ? SCAN_MS : 0);
    const answer = this.#version.begin(deadlineMs, () => this.#version.settle(undefined));
    this.#agent.send({ command: "version" });
    return answer;
  }

  /**
   * Distinguishes a silent mat from a hung agent. A working agent answers this command with an error in the
   * inner loop.
   */
  probe(): void {
    if (this.#probe.promise) return;
    void this.#probe.begin(ANSWER_MS, () => this.#unanswered("status", ANSWER_MS));
    this.#agent.send({ command: "status" });
  }

  /**
   * Settles the request that this line answers. Returns true for the answer to a probe, which handlers should
   * not see.
   */
  hear(line: Exclude<AgentLine, { kind: "image" }>): boolean {
    if (line.kind === "stray") {
      if (this.#version.promise) this.#learnVersion(BARE_VERSION.exec(line.text)?.[1]);
      return false;
    }
    const message = line.kind === "controllers" ? undefined : (line.message as ForeignMessage);
    if (this.#probe.promise && (!message || message.class === "client")) {
      this.#probe.settle();
      return true;
    }
    if (!message || endsLink(message)) this.#stop.settle();
    if (line.kind === "controllers") this.#scan.settle(line.controllers);
    else this.#learnVersion(message?.version ?? (message?.btevent === "version" ? message.msg : undefined));
    return false;
  }

  /** Settles all pending requests, because the agent is gone and will not answer. */
  abandon(): void {
    this.version = undefined;
    this.#scan.settle([]);
    this.#stop.settle();
    this.#version.settle(undefined);
    this.#probe.settle();
  }

  #learnVersion(version: unknown): void {
    if (typeof version !== "string" && typeof version !== "number") return;
    this.version = String(version);
    this.#version.settle(this.version);
  }

  #unanswered(command: string, ms: number): void {
    this.#agent.hung(`It gave no answer to ${command} in ${ms / 1000} s.`);
  }
}

/** An error is judged by its class alone, because other agents word their messages differently. */
export function endsLink(message: ForeignMessage): boolean {
  if (message.btevent === "disconnected") return true;
  return message.btevent === "error" && ENDING_CLASSES.includes(message.class);
}

const ENDING_CLASSES: readonly unknown[] = ["disconnected", "fail", "comm", "internal"];
