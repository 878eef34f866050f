import type { ImageValues } from "../messages.ts";
import { holdsAt } from "./bytes.ts";
import { counterStep, readInteger, type Slot } from "./fields.ts";
import type { DropReason, FrameFormat } from "./frame-format.ts";

export interface DecoderStats {
  readonly images: number;
  /** Images left out. Where several in a row were damaged, their number is estimated from their bytes. */
  readonly dropped: number;
  /** Jumps in the image counter. */
  readonly gaps: number;
  /** `dropped`, by cause. */
  readonly reasons: Readonly<Record<DropReason, number>>;
}

/** Accounts for every byte: it is part of an accepted frame, or it is discarded. */
export class FrameAccounting {
  readonly stats: { images: number; dropped: number; gaps: number; reasons: Record<DropReason, number> } = {
    images: 0,
    dropped: 0,
    gaps: 0,
    reasons: { length: 0, marker: 0, checksum: 0, sequence: 0, repeated: 0, ambiguous: 0, text: 0 },
  };
  /**
   * The samples of accepted frames. They are queued so that no user code runs while a framer is in
   * mid-update.
   */
  readonly ready: ImageValues[] = [];
  readonly #format: FrameFormat;
  readonly #counter: Slot | undefined;
  readonly #lastFrame: Uint8Array;
  #hasLastFrame = false;
  #frameSize: number;
  // Both of these count from the last accepted frame.
  #bytesDiscarded = 0;
  #imagesDropped = 0;

  constructor(format: FrameFormat) {
    this.#format = format;
    this.#counter = format.counter;
    this.#lastFrame = new Uint8Array(format.counter ? format.maxSize : 0);
    this.#frameSize = format.usualSize;
  }

  accept(samples: ImageValues, frame: Uint8Array): void {
    this.#frameSize = frame.length;
    this.#bytesDiscarded = 0;
    this.#imagesDropped = 0;
    if (this.#counter && !this.#isNew(frame, this.#counter)) {
      this.#drop(1, "repeated");
      return;
    }
    this.stats.images++;
    this.ready.push(samples);
  }

  /**
   * Accepts or discards a frame whose boundaries are certain. `mayBeMixed` discards it unread, because its
   * packets may belong to several images.
   */
  enter(frame: Uint8Array, mayBeMixed = false): void {
    const result = mayBeMixed ? "sequence" : this.#format.read(frame);
    if (typeof result === "string") this.discard(frame.length, result);
    else this.accept(result, frame);
  }

  discard(bytes: number, reason: DropReason): void {
    if (bytes <= 0) return;
    this.#bytesDiscarded += bytes;
    const images = Math.max(1, Math.round(this.#bytesDiscarded / this.#frameSize));
    this.#drop(images - this.#imagesDropped, reason);
    this.#imagesDropped = images;
  }

  reset(): void {
    this.ready.length = 0;
    this.#hasLastFrame = false;
    this.#bytesDiscarded = 0;
    this.#imagesDropped = 0;
  }

  #isNew(frame: Uint8Array, counter: Slot): boolean {
    if (this.#hasLastFrame) {
      const step = counterStep(counter, readInteger(this.#lastFrame, counter), readInteger(frame, counter));
      if (step === 0 && holdsAt(this.#lastFrame, frame, 0)) return false;
      if (step !== 1) this.stats.gaps++;
    }
    this.#lastFrame.set(frame);
    this.#hasLastFrame = true;
    return true;
  }

  #drop(images: number, reason: DropReason): void {
    this.stats.dropped += images;
    this.stats.reasons[reason] += images;
  }
}
