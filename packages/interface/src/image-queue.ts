import type { PressureImage } from "./types.ts";

export interface ImageStream extends AsyncIterableIterator<PressureImage> {
  /** How many images were dropped because the loop fell behind. The oldest are dropped first. */
  readonly dropped: number;
}

type Step = IteratorResult<PressureImage, undefined>;

const CAPACITY = 256;
const DONE: Step = { done: true, value: undefined };

export class ImageQueue implements ImageStream {
  dropped = 0;
  readonly #images: PressureImage[] = [];
  readonly #readers: ((step: Step) => void)[] = [];
  readonly #onEnd: () => void;
  #ended = false;

  constructor(onEnd: () => void) {
    this.#onEnd = onEnd;
  }

  push(image: PressureImage): void {
    const reader = this.#readers.shift();
    if (reader) {
      reader({ done: false, value: image });
    } else if (this.#images.push(image) > CAPACITY) {
      this.#images.shift();
      this.dropped++;
    }
  }

  /** Ends the stream. Images that are already queued can still be read. */
  end(): void {
    this.#ended = true;
    this.#onEnd();
    for (const reader of this.#readers.splice(0)) reader(DONE);
  }

  next(): Promise<Step> {
    const value = this.#images.shift();
    if (value) return Promise.resolve({ done: false, value });
    if (this.#ended) return Promise.resolve(DONE);
    return new Promise((resolve) => this.#readers.push(resolve));
  }

  async return(): Promise<Step> {
    this.#images.length = 0;
    this.end();
    return DONE;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
