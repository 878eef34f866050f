import { createEncoder, type MatProfile } from "@sattel/protocol";
import { ATT_HEADER_BYTES, type HookContext } from "../radio/definition.ts";
import { type Playback, playImages } from "./image-stream.ts";

export interface Place {
  readonly service: string;
  readonly uuid: string;
}

export function samePlace(a: Place, b: Place): boolean {
  return a.service === b.service && a.uuid === b.uuid;
}

export interface Command extends Place {
  readonly hex: string;
}

type Commands = Readonly<Record<"start" | "stop", readonly Command[]>>;

/** The mat's firmware for the life of one link. */
export class Session {
  readonly #profile: MatProfile;
  readonly #playback: Playback;
  readonly #commands: Commands;
  #started: boolean;
  /** How many writes of the awaited sequence have come. */
  #heard = 0;
  #subscriber: HookContext | undefined;
  #stream: AbortController | undefined;

  constructor(profile: MatProfile, playback: Playback, commands: Commands) {
    this.#profile = profile;
    this.#playback = playback;
    this.#commands = commands;
    this.#started = commands.start.length === 0;
  }

  subscribe(context: HookContext): () => void {
    this.#subscriber = context;
    // With no write to start it, a mat that was told to stop starts again here.
    if (this.#commands.start.length === 0) this.#started = true;
    this.#restart();
    return () => {
      this.#subscriber = undefined;
      this.#restart();
    };
  }

  hear(write: Command): void {
    const awaited = this.#started ? this.#commands.stop : this.#commands.start;
    const next = awaited[this.#heard];
    if (!next || !samePlace(next, write) || next.hex !== write.hex) return;
    if (++this.#heard < awaited.length) return;
    this.#heard = 0;
    this.#started = !this.#started;
    this.#restart();
  }

  #restart(): void {
    this.#stream?.abort();
    if (!this.#started || !this.#subscriber) return;
    this.#stream = new AbortController();
    void this.#send(this.#subscriber, this.#stream.signal);
  }

  async #send(link: HookContext, signal: AbortSignal): Promise<void> {
    let cause: unknown = "its images have ended";
    try {
      const encoder = createEncoder(this.#profile);
      await playImages(this.#playback, link.clock, signal, (values) => {
        for (const packet of encoder.encode(values, link.mtu - ATT_HEADER_BYTES)) link.notify(packet);
      });
    } catch (error) {
      cause = error;
    }
    if (!signal.aborted) link.dropLink(cause);
  }
}
