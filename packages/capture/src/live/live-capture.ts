import {
  type Clock,
  type DeviceFilter,
  type Disposes,
  disposable,
  sleep,
  systemClock,
  type Transport,
} from "@sattel/transport";
import type { Capture } from "../capture.ts";
import { MAX_CAPTURE_BYTES, readCapture } from "../read.ts";
import { capturing } from "./capturing.ts";
import { listenToAll } from "./listen.ts";
import type { ListenOptions } from "./listen-options.ts";

const encoder = new TextEncoder();

export interface LiveCaptureOptions extends Omit<ListenOptions, "durationMs" | "onPacket" | "onListening"> {
  /** The speed of a serial port, to be noted in the capture. */
  readonly baud?: number | undefined;
}

/** Captures a device into memory, so that the capture can be studied while it grows. */
export class LiveCapture {
  readonly #lines: string[] = [];
  readonly #stop = new AbortController();
  readonly #clock: Clock;
  #bytes = 0;
  #packets = 0;
  #listening: Promise<unknown> = Promise.resolve();

  /** Resolves once everything is subscribed. */
  static open(
    transport: Transport,
    filter: DeviceFilter,
    options: LiveCaptureOptions = {},
  ): Promise<LiveCapture & Disposes> {
    const { baud, clock = systemClock, ...how } = options;
    const live = new LiveCapture(clock);
    const signal = how.signal ? AbortSignal.any([how.signal, live.ended]) : live.ended;
    const recorded = capturing(transport, (line) => live.#keep(line), { reads: true, baud, clock });
    const onPacket = (): void => void live.#packets++;
    return new Promise((resolve, reject) => {
      live.#listening = listenToAll(recorded, filter, {
        ...how,
        clock,
        signal,
        onPacket,
        onListening: () => resolve(disposable(live, "close")),
      })
        .catch(reject)
        .finally(() => live.#stop.abort());
    });
  }

  private constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Aborts when the recording is over: by the signal, a lost link or the size limit. */
  get ended(): AbortSignal {
    return this.#stop.signal;
  }

  /** How many packets have come. Without any, there is no capture to read. */
  get packets(): number {
    return this.#packets;
  }

  /** Everything recorded so far, as the text of a capture file. */
  get text(): string {
    return this.#lines.join("");
  }

  /** Listens for `ms`, or until the recording is over. */
  async wait(ms: number): Promise<void> {
    await sleep(this.#clock, ms, this.ended).catch(() => {});
  }

  /** Waits for `ms`, and returns a capture of the packets that arrived in that time. */
  async next(ms: number): Promise<Capture> {
    const before = this.capture().packets.length;
    await this.wait(ms);
    const capture = this.capture();
    return { ...capture, packets: capture.packets.slice(before) };
  }

  capture(): Capture {
    return readCapture(encoder.encode(this.text));
  }

  async close(): Promise<void> {
    this.#stop.abort();
    await this.#listening;
  }

  #keep(line: string): void {
    this.#bytes += encoder.encode(line).length;
    if (this.#bytes > MAX_CAPTURE_BYTES) this.#stop.abort();
    else this.#lines.push(line);
  }
}
