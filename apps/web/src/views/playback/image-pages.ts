import { signal } from "@preact/signals";
import type { Channel } from "@sattel/app-api";
import { getJson } from "../../state/http.ts";
import { describeError } from "../../state/messages.ts";

const PAGE_SIZE = 150;
const PAGES_KEPT = 8;
const RETRY_MS = 1000;

interface Page {
  readonly t: readonly (number | null)[];
  readonly images: readonly (readonly number[])[];
}

export interface Frame {
  readonly index: number;
  /** Milliseconds from the start, where known. */
  readonly t: number | null;
  readonly values: readonly number[];
}

/** A channel's images, fetched a page at a time. Only the last few pages are kept. */
export class ImagePages {
  readonly problem = signal<string | null>(null);
  readonly #pages = new Map<number, Page>();
  readonly #channel: Channel;
  readonly #frames: number;
  #loading = false;

  constructor(channel: Channel, frames: number) {
    this.#channel = channel;
    this.#frames = frames;
  }

  /** Undefined until its page has come. Asking fetches that page, and then the next. */
  at(index: number): Frame | undefined {
    const number = Math.floor(index / PAGE_SIZE);
    const page = this.#pages.get(number);
    void this.#load(page ? number + 1 : number);
    const values = page?.images[index % PAGE_SIZE];
    return values && { index, t: page.t[index % PAGE_SIZE] ?? null, values };
  }

  // One request at a time, so that a sweep of the scrubber skips the pages it passes.
  async #load(number: number): Promise<void> {
    const from = number * PAGE_SIZE;
    if (this.#loading || this.#pages.has(number) || from >= this.#frames) return;
    this.#loading = true;
    try {
      this.#pages.set(
        number,
        await getJson(`/channels/${this.#channel}/images?from=${from}&count=${PAGE_SIZE}`),
      );
      for (const old of [...this.#pages.keys()].slice(0, -PAGES_KEPT)) this.#pages.delete(old);
      this.problem.value = null;
    } catch (error) {
      this.problem.value = describeError(error).text;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    this.#loading = false;
  }
}
