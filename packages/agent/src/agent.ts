import { explain, type LinkEnd } from "@sattel/transport";
import { CommandReader, type Job } from "./command-reader.ts";
import { errorMessage, Failure, failAs } from "./failures.ts";
import { Feed } from "./feed.ts";
import { LineWriter } from "./line-writer.ts";
import { MatLink } from "./mat-link.ts";
import { needsProfile } from "./needs-profile.ts";
import { type AgentOptions, type AgentOutput, type Settings, withDefaults } from "./options.ts";
import { profileFor } from "./recognition.ts";
import { Roster } from "./roster.ts";

export interface Agent {
  /**
   * Takes input bytes, which may be split anywhere. Await it before pushing more, so that the queue stays
   * bounded.
   */
  push(chunk: Uint8Array): Promise<void>;
  /** Signals the end of input. The agent answers the commands it already has, and then quits. */
  end(): void;
  /** Quits at once. The running command is cancelled, and the queued ones are discarded. */
  quit(): void;
  /** Resolves once the agent has quit and its link is closed. Rejects only if the output throws. */
  readonly done: Promise<void>;
}

/**
 * A connect gets this long to finish after a `stop` arrives, so that commands sent ahead are answered in
 * order.
 */
const CONNECT_GRACE_MS = 750;
const MAX_UNLISTED_NAMES = 10;

export function createAgent(
  options: AgentOptions & { readonly output: AgentOutput },
): Agent & AsyncDisposable {
  return new AgentLoop(options, options.output);
}

class AgentLoop implements Agent {
  readonly done: Promise<void>;
  readonly #settings: Settings;
  readonly #lines: LineWriter;
  readonly #commands = new CommandReader(() => this.#onStop?.());
  readonly #roster: Roster;
  readonly #quitting = new AbortController();
  /** Set while the agent is in the inner loop, where it stays even after the link is lost. */
  #inner: { readonly link: MatLink; live: boolean } | undefined;
  #connecting: AbortController | undefined;
  #onStop: (() => void) | undefined;

  constructor(options: AgentOptions, output: AgentOutput) {
    this.#settings = withDefaults(options);
    this.#roster = new Roster(options.chosen);
    this.#lines = new LineWriter(output, this.#settings.clock, options.noNulls ?? false);
    this.done = this.#run();
  }

  push(chunk: Uint8Array): Promise<void> {
    return this.#commands.push(chunk);
  }

  end(): void {
    this.#commands.end();
  }

  quit(): void {
    this.#commands.abandon();
    this.#quitting.abort();
    this.#connecting?.abort();
  }

  // In a browser that lacks this symbol, the method is named "undefined" and is never called.
  [Symbol.asyncDispose](): Promise<void> {
    this.quit();
    return this.done;
  }

  async #run(): Promise<void> {
    const { signal } = this.#quitting;
    for (let job = await this.#commands.next(); job.command !== "quit"; job = await this.#commands.next()) {
      await this.#lines.room(signal);
      if (!signal.aborted) await this.#perform(job).catch((error) => this.#recover(error));
    }
    await this.#stop().catch((error) => this.#recover(error));
  }

  async #perform(job: Job): Promise<void> {
    if (job.command === "recover") throw job.error;
    if (job.command === "stop") return this.#stop();
    if (job.command === "invalid") return this.#refuse(job.detail);
    if (this.#inner) return this.#refuse(`After notify only stop and quit are valid, not ${job.command}.`);
    switch (job.command) {
      case "scan":
        return this.#scan();
      case "status":
        return this.#lines.say(this.#roster.controllers);
      case "version":
        return this.#lines.say({ btevent: "version", version: this.#settings.version });
      case "notify":
        return this.#notify(job.name);
      case "set":
        this.#lines.noNulls = job.nonulls;
    }
  }

  #refuse(detail: string): void {
    this.#lines.say(errorMessage("Invalid command", detail));
  }

  async #recover(error: unknown): Promise<void> {
    await this.#leaveInnerLoop();
    this.#lines.say(
      error instanceof Failure ? error.report : errorMessage("Unexpected error, outer loop restarted", error),
    );
  }

  async #scan(): Promise<void> {
    const { transport, scanMs } = this.#settings;
    const { signal } = this.#quitting;
    const profiles = await this.#settings.profiles(signal).catch((error) => {
      this.#lines.say({ btevent: "debug", msg: `Scanning without profiles: ${explain(error)}` });
      return [];
    });
    try {
      this.#roster.update(await transport.scan({ signal, durationMs: scanMs }), profiles);
    } catch (error) {
      if (signal.aborted) return;
      this.#roster.update([], profiles);
      this.#lines.say(errorMessage("Bluetooth unavailable", error));
    }
    this.#mentionUnlisted();
    this.#lines.say(this.#roster.controllers);
  }

  #mentionUnlisted(): void {
    const { unlisted, controllers } = this.#roster;
    if (unlisted.length === 0 || controllers.length > 0) return;
    const names = unlisted.slice(0, MAX_UNLISTED_NAMES).map((name) => JSON.stringify(name));
    const more = unlisted.length > names.length ? " and more" : "";
    const msg = `Not listed, as nothing shows that they are mats: ${names.join(", ")}${more}. If one is yours, connect to it by name.`;
    this.#lines.say({ btevent: "debug", msg });
  }

  async #notify(name: string): Promise<void> {
    const connecting = new AbortController();
    let endGrace: (() => void) | undefined;
    this.#connecting = connecting;
    this.#onStop = () => {
      endGrace ??= this.#settings.clock.after(CONNECT_GRACE_MS, () => connecting.abort());
    };
    if (this.#commands.holdsStop) this.#onStop();
    try {
      this.#enterInnerLoop(await this.#connect(name, connecting.signal));
    } catch (error) {
      if (!connecting.signal.aborted) throw error;
      this.#lines.say({ btevent: "debug", msg: "Connect cancelled" });
    } finally {
      this.#connecting = this.#onStop = undefined;
      endGrace?.();
    }
  }

  async #connect(name: string, signal: AbortSignal): Promise<MatLink> {
    const settings = this.#settings;
    const mat = this.#roster.find(name);
    if (!mat) throw new Failure("Device not found", `No scan has found "${name}". Switch it on and scan.`);
    const profiles = await settings.profiles(signal).catch(failAs("Start notify failed"));
    const profile = profileFor(mat, profiles);
    if (!profile)
      throw new Failure("Start notify failed", needsProfile(mat, "No profile matches its name", settings));
    const onFault = (error: unknown): void => this.#commands.interject({ command: "recover", error });
    const feed = new Feed(profile, settings, this.#lines, onFault);
    return MatLink.open({ mat, profile, feed, settings }, signal).catch((error) => {
      // Images can arrive before the set-up has finished. A client that has seen them expects `disconnected`.
      if (signal.aborted && feed.described) this.#lines.say({ btevent: "disconnected" });
      throw error;
    });
  }

  #enterInnerLoop(link: MatLink): void {
    const inner = { link, live: true };
    this.#inner = inner;
    const onEnd = (end: LinkEnd): void => {
      if (this.#inner !== inner) return;
      inner.live = false;
      // An error from closing is reported later, by the code that leaves the inner loop.
      link.close().catch(() => {});
      const cause = end.reason === "lost" ? end.error : "The transport closed the link.";
      this.#lines.say(errorMessage("Unexpected disconnect", cause));
    };
    link.ended.then(onEnd).catch((error) => this.#commands.interject({ command: "recover", error }));
  }

  async #stop(): Promise<void> {
    const live = this.#inner?.live;
    const refusal = await this.#leaveInnerLoop();
    if (!live) return;
    if (refusal) throw new Failure("Stop notify failed", refusal);
    this.#lines.say({ btevent: "disconnected" });
  }

  async #leaveInnerLoop(): Promise<unknown> {
    const link = this.#inner?.link;
    this.#inner = undefined;
    return link?.close();
  }
}
