import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { BluetoothError, type Clock } from "@sattel/transport";
import type { BackendLink, LinkEvents } from "@sattel/transport/backend";
import { BackendClient } from "../channel/client.ts";
import type { Request } from "../channel/messages.ts";
import { frameReader } from "../channel/report-frames.ts";
import { readReports } from "../channel/report-pipe.ts";
import type { NobleSettings } from "../noble/load.ts";
import { permissionDenied } from "../noble/problems.ts";
import { forkChild, hold } from "./fork.ts";

export interface NobleProcessOptions {
  readonly settings: NobleSettings;
  readonly clock: Clock;
  /** The process ended, or had to be killed, without `stop` having been called. */
  onCrash(error: BluetoothError): void;
  onOutput(line: string): void;
}

const PING_MS = 5_000;
// A connect blocks noble for as long as the kernel tries, which is up to 40 s.
const MAX_MISSED_PINGS = 9;
const CANCEL_GRACE_MS = 2_000;
const EXIT_GRACE_MS = 3_000;
const MAX_REASON_LENGTH = 200;

/** One child process, from its start to its end. */
export class NobleProcess {
  readonly client: BackendClient;
  readonly #options: NobleProcessOptions;
  readonly #child: ChildProcess;
  readonly #reports: Socket | undefined;
  readonly #exited: Promise<unknown>;
  #cancelPing: (() => void) | undefined;
  #missedPings = 0;
  #lastErrorLine = "";
  #ended = false;

  constructor(options: NobleProcessOptions) {
    this.#options = options;
    this.client = new BackendClient(
      (request) => this.#send(request),
      (busy) => this.#setBusy(busy),
    );
    const child = forkChild(options.settings);
    this.#child = child;
    this.#exited = new Promise((resolve) => child.once("exit", resolve).once("error", resolve));
    const read = frameReader(this.client);
    this.#reports = readReports(child, (chunk) => {
      this.#missedPings = 0;
      read(chunk);
    });
    child.on("error", (error) => this.#crash(crashed(`could not be run: ${error.message}`)));
    child.on("close", (code, signal) => this.#crash(this.#explainExit(code, signal)));
    child.stdout?.setEncoding("utf8").on("data", (text: string) => this.#relay(text));
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.#lastErrorLine = this.#relay(text) ?? this.#lastErrorLine;
    });
  }

  /**
   * A blocked noble cannot receive a cancel, so its process is killed. If it has other links, it gets much
   * longer first.
   */
  async connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink> {
    let cancelGrace: (() => void) | undefined;
    const startGrace = (): void => {
      const graceMs = this.client.linkCount > 1 ? PING_MS * MAX_MISSED_PINGS : CANCEL_GRACE_MS;
      cancelGrace = this.#options.clock.after(graceMs, () => this.#crash(crashed("was stuck in a connect")));
    };
    signal.addEventListener("abort", startGrace);
    try {
      return await this.client.connect(deviceId, events, signal);
    } finally {
      signal.removeEventListener("abort", startGrace);
      cancelGrace?.();
    }
  }

  /** Resolves once the process is gone. Calls that still wait are rejected with `reason`. */
  async stop(reason: BluetoothError): Promise<void> {
    this.#end(reason);
    hold(this.#child, this.#reports, true);
    // The child tidies up and exits when its channel closes.
    if (this.#child.connected) this.#child.disconnect();
    const cancelKill = this.#options.clock.after(EXIT_GRACE_MS, () => this.#child.kill("SIGKILL"));
    await this.#exited;
    cancelKill();
  }

  #send(request: Request): void {
    // A failed send means that the child is dying, and its end is reported with a better reason.
    if (this.#child.connected) this.#child.send(request, () => {});
  }

  #setBusy(busy: boolean): void {
    if (this.#ended) return;
    hold(this.#child, this.#reports, busy);
    if (!busy) this.#stopPinging();
    else if (!this.#cancelPing) this.#schedulePing();
  }

  /** Counts pings, not time, so that a stall or a suspend of this process is not blamed on the child. */
  #schedulePing(): void {
    this.#cancelPing = this.#options.clock.after(PING_MS, () => {
      if (++this.#missedPings > MAX_MISSED_PINGS) return this.#crash(crashed("stopped answering"));
      this.#send({ kind: "ping" });
      this.#schedulePing();
    });
  }

  #stopPinging(): void {
    this.#cancelPing?.();
    this.#cancelPing = undefined;
  }

  #crash(error: BluetoothError): void {
    if (this.#ended) return;
    this.#child.kill("SIGKILL");
    this.#end(error);
    this.#options.onCrash(error);
  }

  #end(reason: BluetoothError): void {
    this.#ended = true;
    this.#stopPinging();
    this.client.fail(reason);
  }

  #explainExit(code: number | null, signal: NodeJS.Signals | null): BluetoothError {
    // macOS aborts a process whose app may not use Bluetooth.
    if (process.platform === "darwin" && signal === "SIGABRT") return permissionDenied();
    const how = signal ? `was killed by ${signal}` : `exited with status ${code}`;
    return crashed(this.#lastErrorLine && !signal ? `${how}: ${this.#lastErrorLine}` : how);
  }

  /** Passes the child's output on, and returns its last line. */
  #relay(text: string): string | undefined {
    const lines = text.split("\n").map((line) => line.replace(/\p{Cc}/gu, " ").trim());
    for (const line of lines) if (line) this.#options.onOutput(line);
    return lines.findLast(Boolean)?.slice(0, MAX_REASON_LENGTH);
  }
}

function crashed(what: string): BluetoothError {
  return new BluetoothError("unavailable", `The noble process ${what}`, {
    advice: "Try again: it is restarted at the next use.",
  });
}
