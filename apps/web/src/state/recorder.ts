import { computed, signal } from "@preact/signals";
import type { Channels } from "./channels.ts";
import type { Station } from "./station.ts";

export interface Countdown {
  readonly phase: "lead-in" | "recording";
  readonly channel: 1 | 2;
  readonly seconds: number;
  /** On the clock of `performance.now()`. */
  readonly endsAt: number;
}

/** Counts down the lead-in, which only the page knows of, and then the server's recording. */
export class Recorder {
  readonly seconds = signal(12);
  readonly leadInSeconds = signal(0);
  readonly countdown = computed(() => this.#running.value ?? this.#leadIn.value);
  readonly #leadIn = signal<Countdown | null>(null);
  readonly #running = signal<Countdown | null>(null);
  readonly #station: Station;
  readonly #channels: Channels;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(station: Station, channels: Channels) {
    this.#station = station;
    this.#channels = channels;
    station.status.subscribe((status) => {
      const running = status?.recording;
      this.#running.value = running
        ? { ...running, phase: "recording", endsAt: performance.now() + running.remaining_s * 1000 }
        : null;
    });
    station.online.subscribe((online) => {
      if (online) return;
      this.#endLeadIn();
      this.#running.value = null;
    });
  }

  async start(channel: 1 | 2): Promise<void> {
    const room = await this.#channels.makeRoom(channel);
    if (!room) return;
    const line = `record ${room.force ? "-force " : ""}${this.seconds.peek()} ${channel}`;
    const seconds = this.leadInSeconds.peek();
    this.#endLeadIn();
    if (seconds === 0) return void this.#station.run(line);
    this.#leadIn.value = { phase: "lead-in", channel, seconds, endsAt: performance.now() + seconds * 1000 };
    this.#timer = setTimeout(() => this.#station.run(line).then(() => this.#endLeadIn()), seconds * 1000);
  }

  cancel(): void {
    this.#endLeadIn();
    if (this.#running.peek()) void this.#station.run("cancel");
  }

  #endLeadIn(): void {
    clearTimeout(this.#timer);
    this.#leadIn.value = null;
  }
}
