import { createEncoder, type MatProfile } from "@sattel/protocol";
import { sleep } from "@sattel/transport";
import { ATT_HEADER_BYTES, type HookContext } from "../radio/definition.ts";
import { type Playback, playImages } from "./image-stream.ts";
import { Requests } from "./requests.ts";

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

export interface FirmwareSettings {
  readonly profile: MatProfile;
  readonly playback: Playback;
  readonly byteStream: boolean;
  readonly commands: Readonly<Record<"start" | "stop" | "poll", readonly Command[]>>;
}

/** The longest value that ATT lets a read give. */
const MAX_READ_BYTES = 512;

/** The mat's firmware for the life of one link. */
export class MatFirmware {
  readonly #settings: FirmwareSettings;
  #started: boolean;
  /** How many writes of the expected start or stop sequence have arrived. */
  #heard = 0;
  #subscriber: HookContext | undefined;
  #stream: AbortController | undefined;
  #requests = new Requests();

  constructor(settings: FirmwareSettings) {
    this.#settings = settings;
    this.#started = settings.commands.start.length === 0;
  }

  subscribe(context: HookContext): () => void {
    this.#subscriber = context;
    // With no write to start it, a mat that was told to stop starts again here.
    if (this.#settings.commands.start.length === 0) this.#started = true;
    this.#restart();
    return () => {
      this.#subscriber = undefined;
      this.#restart();
    };
  }

  /** The next packet, or nothing from a mat that has not been started. */
  async read(context: HookContext): Promise<Uint8Array> {
    if (!this.#subscriber) context.signal.addEventListener("abort", this.subscribe(context));
    if (!this.#started) return new Uint8Array();
    return new Promise((resolve) => this.#requests.ask(([packet = new Uint8Array()]) => resolve(packet)));
  }

  hear(write: Command): void {
    const { start, stop, poll } = this.#settings.commands;
    const isWrite = (command: Command | undefined): boolean =>
      command !== undefined && samePlace(command, write) && command.hex === write.hex;
    if (poll.some(isWrite)) this.#requests.ask((packets) => this.#notify(packets));
    const awaited = this.#started ? stop : start;
    if (!isWrite(awaited[this.#heard])) return;
    if (++this.#heard < awaited.length) return;
    this.#heard = 0;
    this.#started = !this.#started;
    this.#restart();
  }

  #restart(): void {
    this.#stream?.abort();
    this.#requests = new Requests();
    if (!this.#started || !this.#subscriber) return;
    this.#stream = new AbortController();
    void this.#send(this.#subscriber, this.#stream.signal);
  }

  async #send(link: HookContext, signal: AbortSignal): Promise<void> {
    const { profile, playback, byteStream } = this.#settings;
    const packetSize = profile.device.poll?.by === "read" ? MAX_READ_BYTES : link.mtu - ATT_HEADER_BYTES;
    let cause: unknown = "its images have ended";
    try {
      const encoder = createEncoder(profile, { byteStream });
      await playImages(playback, link.clock, signal, (values) =>
        this.#hand(encoder.encode(values, packetSize), signal),
      );
      await this.#hand(encoder.flush(packetSize), signal);
      // The answer to a read is still on its way.
      if (profile.device.poll?.by === "read") await sleep(link.clock, 0, signal);
    } catch (error) {
      cause = error;
    }
    if (!signal.aborted) link.dropLink(cause);
  }

  /** Only a polled mat has to wait. */
  #hand(packets: readonly Uint8Array[], signal: AbortSignal): Promise<void> | undefined {
    const { poll } = this.#settings.profile.device;
    if (!poll || packets.length === 0) return void this.#notify(packets);
    return this.#answer(poll.by === "read" ? packets.map((packet) => [packet]) : [packets], signal);
  }

  async #answer(answers: readonly (readonly Uint8Array[])[], signal: AbortSignal): Promise<void> {
    for (const packets of answers) await this.#requests.answer(packets, signal);
  }

  #notify(packets: readonly Uint8Array[]): void {
    for (const packet of packets) this.#subscriber?.notify(packet);
  }
}
