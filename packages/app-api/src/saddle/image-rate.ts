const WINDOW_MS = 1000;
const MAX_REMEMBERED = 100_000;

/** Counts the images that arrived in the last second. */
export class ImageRateCounter {
  #times: number[] = [];
  #oldest = 0;

  tick(now: number): void {
    if (this.read(now) < MAX_REMEMBERED) this.#times.push(now);
  }

  read(now: number): number {
    while ((this.#times[this.#oldest] ?? now) <= now - WINDOW_MS) this.#oldest++;
    if (this.#oldest > this.#times.length / 2) {
      this.#times = this.#times.slice(this.#oldest);
      this.#oldest = 0;
    }
    return this.#times.length - this.#oldest;
  }
}
