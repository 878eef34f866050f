import { batch, computed, signal } from "@preact/signals";
import type { LinkStatus, SaddleStatus } from "@sattel/app-api";
import type { connectSaddle } from "@sattel/app-api/client";
import type { MatGeometry } from "@sattel/pressure";
import type { Messages } from "./messages.ts";

export type SaddleClient = ReturnType<typeof connectSaddle>;

/** The server's state, mirrored in signals. */
export class Station {
  readonly client: SaddleClient;
  /** Null until the first attempt to reach the server has ended. */
  readonly online = signal<boolean | null>(null);
  /** The last status received, so the page stays readable while the server is unreachable. */
  readonly status = signal<SaddleStatus | null>(null);
  readonly link = signal<LinkStatus | null>(null);
  /** Rises whenever what was read from the library may be out of date. */
  readonly libraryVersion = signal(0);
  readonly streaming = computed(() => this.link.value?.state === "streaming");
  readonly selected = computed(() => this.status.value?.selected ?? null);
  readonly mat = computed((): MatGeometry | null => {
    const mat = this.link.value?.mat;
    if (!mat) return null;
    const { n_cols: cols, n_rows: rows, pitch_mm, unit, scale } = mat;
    return { cols, rows, pitchMm: pitch_mm ?? undefined, unit, scale };
  });
  readonly #messages: Messages;

  constructor(client: SaddleClient, messages: Messages) {
    this.client = client;
    this.#messages = messages;
    client.on("state", (status) => this.#adopt(status));
    client.on("link", (link) => this.#adoptLink(link));
    client.on("library", () => {
      this.libraryVersion.value += 1;
      void this.#refresh();
    });
    client.on("error", ({ msg, detail }) => messages.warn(msg, detail));
    client.on("notice", ({ msg }) => messages.warn(msg));
    client.onConnection((connected) => this.#noteConnection(connected));
  }

  /** Sends a command, shows a refusal, and tells whether it went well. */
  run(line: string): Promise<boolean> {
    return this.#messages.attempt(() => this.client.command(line));
  }

  #noteConnection(connected: boolean): void {
    this.online.value = connected;
    if (!connected) {
      this.link.value = null;
      return;
    }
    this.libraryVersion.value += 1;
    void this.#refresh();
  }

  async #refresh(): Promise<void> {
    // This fails only when the connection is lost, and it is asked again after reconnecting.
    const status = await this.client.ask("status", "status").catch(() => null);
    if (status) this.#adopt(status);
  }

  #adopt(status: SaddleStatus): void {
    batch(() => {
      this.status.value = status;
      this.#adoptLink(status.link);
    });
  }

  #adoptLink(link: LinkStatus): void {
    const before = this.link.peek()?.mat;
    const { mat } = link;
    // The built-in masks follow the mat's grid.
    if (mat && (mat.n_cols !== before?.n_cols || mat.n_rows !== before.n_rows))
      this.libraryVersion.value += 1;
    this.link.value = link;
  }
}
