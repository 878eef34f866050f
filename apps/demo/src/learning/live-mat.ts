import { type Capture, capturing, listenToAll, MAX_CAPTURE_BYTES, readCapture } from "@sattel/capture";
import { sleep, systemClock, type Transport } from "@sattel/transport";
import { warn } from "../cli/output.ts";
import { ENDING_PAUSE_MS, type ListenPlan } from "../inputs/listen-plan.ts";

/** A device that is being recorded, into memory. */
export class LiveMat {
  readonly #lines: string[] = [];
  readonly #stop = new AbortController();
  #bytes = 0;
  #packets = 0;
  #listening: Promise<unknown> = Promise.resolve();

  /** Resolves once all is subscribed. */
  static open(
    transport: Transport,
    name: string,
    { profile, writes, poll, baud }: ListenPlan,
    interrupted: AbortSignal,
  ): Promise<LiveMat> {
    const mat = new LiveMat();
    const signal = AbortSignal.any([interrupted, mat.#stop.signal]);
    const recorded = capturing(transport, (line) => mat.#keep(line), { reads: true, baud });
    // The profile may not fit the answers, or there would be nothing to learn.
    const how = { profile, writes, poll: poll && { ...poll, pauseMs: ENDING_PAUSE_MS }, onProblem: warn };
    const onPacket = (): void => void mat.#packets++;
    return new Promise((resolve, reject) => {
      mat.#listening = listenToAll(
        recorded,
        { name },
        { ...how, signal, onPacket, onListening: () => resolve(mat) },
      )
        .catch(reject)
        .finally(() => mat.#stop.abort());
    });
  }

  /** Aborts when the recording is over: by Ctrl-C, a lost link or the size limit. */
  get ended(): AbortSignal {
    return this.#stop.signal;
  }

  /** How many packets have come. Without any, there is no capture to read. */
  get packets(): number {
    return this.#packets;
  }

  /** All so far, as a capture file. */
  get text(): string {
    return this.#lines.join("");
  }

  /** Listens for `ms`, or until the recording is over. */
  async wait(ms: number): Promise<void> {
    await sleep(systemClock, ms, this.ended).catch(() => {});
  }

  /** What comes in the next `ms`. */
  async next(ms: number): Promise<Capture> {
    const before = this.capture().packets.length;
    await this.wait(ms);
    const capture = this.capture();
    return { ...capture, packets: capture.packets.slice(before) };
  }

  capture(): Capture {
    return readCapture(Buffer.from(this.text));
  }

  async close(): Promise<void> {
    this.#stop.abort();
    await this.#listening;
  }

  #keep(line: string): void {
    this.#bytes += Buffer.byteLength(line);
    if (this.#bytes > MAX_CAPTURE_BYTES) this.#stop.abort();
    else this.#lines.push(line);
  }
}
