import { type AgentEvents, type AgentLauncher, printable, type RunningAgent } from "@sattel/protocol";
import { type Clock, systemClock } from "../clock.ts";
import { Timer } from "../timing.ts";
import { type ProcessTree, spawnTree } from "./process-tree.ts";

export interface ChildAgentOptions {
  readonly cwd?: string | undefined;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Gets a copy of the child's standard error, as `process.stderr` would. */
  readonly stderr?: { write(text: string): unknown } | undefined;
  /** How long the child gets to exit after `quit`, and again after SIGTERM. Defaults to 2000. */
  readonly graceMs?: number | undefined;
  readonly clock?: Clock | undefined;
}

const TAIL_CHARACTERS = 600;
const MAX_UNREAD_BYTES = 1 << 16;
/**
 * How long to wait for the last output after the exit. A process that left the group may keep the pipes open.
 */
const DRAIN_MS = 500;

/**
 * Runs any agent as a child process. A string is a shell command line, and an array is the program and its
 * arguments.
 */
export function childAgent(
  command: string | readonly string[],
  options: ChildAgentOptions = {},
): AgentLauncher {
  if (!(typeof command === "string" ? command : command[0])?.trim()) {
    throw new TypeError("The agent's command is empty");
  }
  return (events) => {
    const env = { ...process.env, PYTHONUNBUFFERED: "1", ...options.env };
    return new ChildAgent(spawnTree(command, { cwd: options.cwd, env }), events, options);
  };
}

class ChildAgent implements RunningAgent {
  readonly #tree: ProcessTree;
  readonly #graceMs: number;
  readonly #timer: Timer;
  readonly #gone: Promise<void>;
  #giveUp = (_how: string): void => {};
  #ending = false;
  #tail = "";

  constructor(tree: ProcessTree, events: AgentEvents, options: ChildAgentOptions) {
    const { child } = tree;
    this.#tree = tree;
    this.#graceMs = options.graceMs ?? 2000;
    this.#timer = new Timer(options.clock ?? systemClock);
    this.#gone = this.#ended().then((how) => {
      this.#ending = true;
      this.#timer.clear();
      for (const stream of child.stdio) stream?.destroy();
      const lastWords = printable(this.#tail.trim().replace(/\s*\n\s*/g, " | "));
      events.exit(lastWords ? `The agent ${how}: ${lastWords}` : `The agent ${how}.`);
    });
    // A write fails when the child has gone, and the exit event reports the reason.
    child.stdin.on("error", () => {});
    child.stdout.on("data", (chunk: Buffer) => events.output(chunk));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.#tail = (this.#tail + text).slice(-TAIL_CHARACTERS);
      options.stderr?.write(text);
    });
  }

  send(line: string): void {
    const { stdin } = this.#tree.child;
    if (stdin.writable && stdin.writableLength < MAX_UNREAD_BYTES) stdin.write(`${line}\n`);
  }

  stop(): Promise<void> {
    if (!this.#ending) {
      this.#ending = true;
      this.send("quit");
      this.#tree.child.stdin.end();
      this.#timer.set(this.#graceMs, () => this.#terminate());
    }
    return this.#gone;
  }

  #terminate(): void {
    this.#tree.kill("SIGTERM");
    this.#timer.set(this.#graceMs, () => {
      this.#tree.kill("SIGKILL");
      this.#timer.set(this.#graceMs, () => this.#giveUp("could not be ended"));
    });
  }

  #ended(): Promise<string> {
    const { child } = this.#tree;
    return new Promise((resolve) => {
      this.#giveUp = resolve;
      child.on("error", (error) => resolve(`could not start (${error.message})`));
      child.once("exit", (status, signal) => {
        const how = signal ? `was ended by ${signal}` : `exited with status ${status}`;
        this.#ending = true;
        this.#tree.kill("SIGKILL");
        this.#timer.set(DRAIN_MS, () => resolve(how));
        child.once("close", () => resolve(how));
      });
    });
  }
}
