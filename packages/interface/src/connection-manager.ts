import type { AgentLauncher, AgentLine, Controller, ForeignMessage } from "@sattel/protocol";
import { candidates, identity, notifyArgument } from "./choose.ts";
import type { Dispatcher } from "./dispatcher.ts";
import { LinkMonitor, type LinkMonitorSettings } from "./link-monitor.ts";
import { endsLink, Requests } from "./requests.ts";
import { Supervisor } from "./supervisor.ts";
import { type Backoff, Timer } from "./timing.ts";
import type { ConnectFailure, ConnectionEvent, ConnectionState, ConnectOutcome } from "./types.ts";

interface ConnectionManagerSettings extends LinkMonitorSettings {
  readonly agent: AgentLauncher;
  /** Present when reconnecting is on. */
  readonly backoff: Backoff | undefined;
}

/** A `tryConnect` that has no outcome yet. */
interface Call {
  readonly name: string | undefined;
  readonly outcome: Promise<ConnectOutcome>;
  readonly resolve: (outcome: ConnectOutcome) => void;
}

/** Scans, chooses a mat, sends `notify`, and starts again after a failure if reconnecting is on. */
export class ConnectionManager {
  link: LinkMonitor | undefined;
  #scanned: readonly Controller[] = [];
  readonly #settings: ConnectionManagerSettings;
  readonly #dispatcher: Dispatcher;
  readonly #agent: Supervisor;
  readonly #requests: Requests;
  readonly #retry: Timer;
  #call: Call | undefined;
  /** The name asked for and, once a mat is chosen, its address. */
  #wanted: string | undefined;
  #choosing = false;
  #scanProblem: string | undefined;
  #retrying = false;

  constructor(settings: ConnectionManagerSettings) {
    this.#settings = settings;
    this.#dispatcher = settings.dispatcher;
    this.#agent = new Supervisor(settings.agent, settings.clock, {
      line: (line) => this.#onLine(line),
      down: (msg, detail) => this.#onAgentDown(msg, detail),
    });
    this.#requests = new Requests(this.#agent, settings.clock);
    this.#retry = new Timer(settings.clock);
    this.#agent.start();
  }

  /** The last scan's result, in which the controller in use has its current `connected`. */
  get devices(): readonly Controller[] {
    const inUse = this.link?.device;
    if (!inUse) return this.#scanned;
    return this.#scanned.map((device) => (identity(device) === identity(inUse) ? inUse : device));
  }

  get state(): ConnectionState {
    if (this.link?.delivering || (this.link?.up && !this.#call && !this.#retrying)) return "streaming";
    if (this.#retrying) return "reconnecting";
    if (this.link) return "connecting";
    return this.#requests.scanning ? "scanning" : "idle";
  }

  tryConnect(name: string | undefined): Promise<ConnectOutcome> {
    if (this.#call && this.#call.name === name) return this.#call.outcome;
    if (this.link?.healthy && candidates([this.link.device], name).length > 0) {
      return Promise.resolve({ connected: true, device: this.link.device });
    }
    this.#giveUp("A later tryConnect took over.");
    let resolve: Call["resolve"] = () => {};
    const outcome = new Promise<ConnectOutcome>((settle) => {
      resolve = settle;
    });
    this.#call = { name, outcome, resolve };
    this.#wanted = name;
    this.#attempt();
    return outcome;
  }

  disconnect(): Promise<void> {
    if (this.#call) {
      this.#dispatcher.error("client", "disconnect while trying connect (ignored)");
      return Promise.resolve();
    }
    this.#giveUp("Disconnected.");
    return this.#requests.stopped;
  }

  async scan(): Promise<readonly Controller[]> {
    return this.link ? this.devices : this.#requests.scan();
  }

  async agentVersion(): Promise<string | undefined> {
    // The agent runs no command while it connects, and `version` is invalid once it is connected.
    if (this.link && !this.link.up && this.#call) await this.#call.outcome;
    return (this.link && this.#requests.version) ?? this.#requests.askVersion();
  }

  async close(): Promise<void> {
    this.#dropLink(); // The agent ends the link as it quits.
    this.#giveUp("The interface was closed.");
    this.#requests.abandon();
    await this.#agent.close();
    this.#requests.abandon();
  }

  #attempt(): void {
    this.#choosing = true;
    this.#scanProblem = undefined;
    void this.#requests.scan();
  }

  #onLine(line: AgentLine): void {
    if (line.kind === "image") {
      this.link?.image(line.values);
      return;
    }
    if (this.#requests.hear(line) || line.kind === "stray") return;
    if (line.kind === "controllers") {
      this.#onControllers(line.controllers);
    } else {
      if (line.kind === "message" && line.message.btevent === "debug") this.link?.debug(line.message);
      this.#onMessage(line.message as ForeignMessage);
    }
    this.#dispatcher.flush();
  }

  #onMessage(message: ForeignMessage): void {
    this.#dispatcher.tell(message as ConnectionEvent);
    if (!endsLink(message)) return;
    const detail = [message.msg, message.detail].filter((part) => typeof part === "string").join(": ");
    if (this.link) {
      this.#dropLink();
      this.#requests.stop(false); // After a lost link the agent waits in the inner loop.
      this.#fail("failed", detail || "The agent ended the connection.");
    } else if (message.msg === "Bluetooth unavailable") {
      this.#scanProblem = detail;
    }
  }

  #onControllers(devices: readonly Controller[]): void {
    this.#scanned = devices;
    this.#dispatcher.tell({ btevent: "status", devices });
    if (!this.#choosing) return;
    this.#choosing = false;
    const matches = candidates(devices, this.#wanted);
    const needsName = this.#wanted === undefined && matches[0]?.unchosen === true;
    if (matches.length > 1 || needsName) this.#failAmbiguous(matches);
    else if (matches[0]) this.#notify(matches[0]);
    else this.#failNotFound();
  }

  #failAmbiguous(matches: readonly Controller[]): void {
    this.#dispatcher.tell({ btevent: "ambiguity", devices: matches.map(({ name }) => name) });
    this.#retrying = false;
    const found = matches[0]?.unchosen
      ? "No port is opened unless it is named"
      : `${matches.length} mats were found`;
    const detail = `${found}. Choose one by its name or address.`;
    this.#settle({ connected: false, reason: "ambiguous", detail });
  }

  #failNotFound(): void {
    const named = this.#wanted !== undefined;
    const msg = named ? "Expected device not found" : "No device found";
    this.#dispatcher.error("fail", msg);
    if (this.#scanProblem) this.#fail("unavailable", this.#scanProblem);
    else this.#fail(named ? "not-found" : "no-device", msg);
  }

  #notify(device: Controller): void {
    this.#wanted = identity(device);
    const link: LinkMonitor = new LinkMonitor(device, this.#settings, {
      imagesBegin: () => this.#onImagesBegin(link.device),
      // With `reconnect` on, the link is about to be ended. Without it, the link stays.
      silence: (detail) =>
        this.#dispatcher.error(this.#settings.backoff ? "disconnected" : "comm", "Mat is silent", detail),
      noImages: (detail, silent) => this.#onNoImages(detail, silent),
    });
    this.link = link;
    this.#agent.send({ command: "notify", name: notifyArgument(device, this.#scanned) });
  }

  #onImagesBegin(device: Controller): void {
    this.#retrying = false;
    this.#settings.backoff?.reset();
    this.#dispatcher.tell({ btevent: "data" });
    this.#settle({ connected: true, device });
    this.#dispatcher.flush();
  }

  #onNoImages(detail: string, silent: boolean): void {
    this.#settle({ connected: false, reason: "no-images", detail });
    if (!silent) {
      this.#retrying = false;
    } else if (this.#settings.backoff) {
      this.#hangUp();
      this.#fail("no-images", detail);
    } else if (this.link?.described) {
      this.#requests.probe();
    }
    this.#dispatcher.flush();
  }

  #onAgentDown(msg: string, detail: string): void {
    const busy = this.link !== undefined || this.#choosing;
    this.#choosing = false;
    this.#dropLink();
    this.#requests.abandon();
    this.#dispatcher.error("internal", msg, detail);
    if (busy) this.#fail("agent-failed", `${msg}: ${detail}`);
    this.#dispatcher.flush();
  }

  #fail(reason: ConnectFailure, detail: string): void {
    const { backoff } = this.#settings;
    this.#settle({ connected: false, reason, detail });
    if (!backoff) return;
    this.#retrying = true;
    this.#retry.set(backoff.next(), () => this.#attempt());
  }

  #giveUp(detail: string): void {
    this.#settle({ connected: false, reason: "cancelled", detail });
    this.#choosing = this.#retrying = false;
    this.#retry.clear();
    this.#settings.backoff?.reset();
    this.#hangUp();
  }

  #hangUp(): void {
    if (this.link) this.#requests.stop(this.link.up);
    this.#dropLink();
  }

  #dropLink(): void {
    this.link?.close();
    this.link = undefined;
  }

  #settle(outcome: ConnectOutcome): void {
    this.#call?.resolve(outcome);
    this.#call = undefined;
  }
}
