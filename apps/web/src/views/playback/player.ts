import { signal } from "@preact/signals";
import type { Channel, Result } from "@sattel/app-api";
import { type Frame, ImagePages } from "./image-pages.ts";

/** The playback rate for a recording without timestamps. */
const UNTIMED_HZ = 10;
/** Playback crosses a gap in the recording, or time spent in a hidden tab, in at most this long. */
const LONGEST_STEP_MS = 500;

/** The playback position, which `tick` advances at the recording's own speed. */
export class Player {
  readonly pages: ImagePages;
  readonly playing = signal(false);
  readonly speed = signal(1);
  readonly position = signal(0);
  /** The image at `position`, or the last one shown while that loads. */
  frame: Frame | undefined;
  readonly #last: number;
  readonly #periodMs: number;
  #lastTick = 0;
  #spareMs = 0;

  constructor(channel: Channel, { frames, rate_hz }: Result) {
    this.pages = new ImagePages(channel, frames);
    this.#last = frames - 1;
    this.#periodMs = 1000 / (rate_hz ?? UNTIMED_HZ);
  }

  toggle(): void {
    if (!this.playing.value && this.position.value === this.#last) this.seek(0);
    this.playing.value = !this.playing.value;
  }

  seek(index: number): void {
    this.position.value = index;
    this.#spareMs = 0;
  }

  tick(now: number): void {
    const elapsedMs = Math.min(now - this.#lastTick, LONGEST_STEP_MS);
    this.#lastTick = now;
    const frame = this.pages.at(this.position.value);
    if (!frame) return;
    this.frame = this.playing.value ? this.#advance(frame, elapsedMs * this.speed.value) : frame;
    this.position.value = this.frame.index;
    if (this.frame.index === this.#last) this.playing.value = false;
  }

  #advance(from: Frame, elapsedMs: number): Frame {
    this.#spareMs = Math.min(this.#spareMs + elapsedMs, LONGEST_STEP_MS);
    let frame = from;
    for (let next = this.pages.at(frame.index + 1); next; next = this.pages.at(frame.index + 1)) {
      const stepMs = next.t === null || frame.t === null ? this.#periodMs : next.t - frame.t;
      if (stepMs > this.#spareMs && this.#spareMs < LONGEST_STEP_MS) break;
      this.#spareMs = Math.max(0, this.#spareMs - stepMs);
      frame = next;
    }
    return frame;
  }
}
