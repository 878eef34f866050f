import { toHundredths } from "./fields.ts";

export interface Counter {
  /** Where the count of revolutions wraps. */
  readonly modulus: number;
  readonly ticksPerSecond: number;
  /** Anything faster is a fault of the counter. */
  readonly fastestRpm: number;
}

interface Revolution {
  readonly count: number;
  readonly ticks: number;
  /** When it was first heard. */
  readonly t: number;
}

const TICK_MODULUS = 2 ** 16;
/** How long a rate stays valid without a new revolution. */
const HOLD_MS = 3000;
/** Anything slower includes a pause, and says nothing of how fast the rider turns now. */
const MIN_RPM = 60_000 / HOLD_MS;
/** A revolution is heard up to a packet or two after it happened. */
const LATENESS_MS = 2000;

/**
 * Computes revolutions per minute from a revolution count and the time of its last change, both of which wrap
 * around.
 */
export class RevolutionRate {
  readonly #counter: Counter;
  /** The last plausible revolution, and any implausible one since. The counter may continue from either. */
  #origins: readonly Revolution[] = [];
  #rate: { readonly rpm: number; readonly t: number } | undefined;
  #heardAt = Number.NEGATIVE_INFINITY;
  #standsStill = false;

  constructor(counter: Counter) {
    this.#counter = counter;
  }

  /** Null while the rate is unknown, and 0 at a standstill. */
  update(count: number, ticks: number, t: number): number | null {
    if (this.#mayHaveWrapped(this.#heardAt, t)) this.#origins = [];
    this.#heardAt = t;

    const last = this.#origins.at(-1);
    if (!last) {
      this.#origins = [{ count, ticks, t }];
      this.#rate = undefined;
    } else if (count !== last.count) this.#step({ count, ticks, t });
    this.#standsStill = last?.count === count && t - last.t >= HOLD_MS;
    return this.#rpmAt(t);
  }

  /** For a packet without this counter: the last rate, until it is stale. */
  held(t: number): number | null | undefined {
    return t - this.#heardAt < HOLD_MS ? this.#rpmAt(t) : undefined;
  }

  #rpmAt(t: number): number | null {
    if (this.#standsStill) return 0;
    return this.#rate && t - this.#rate.t < HOLD_MS ? this.#rate.rpm : null;
  }

  #step(next: Revolution): void {
    const origins = this.#origins.filter(({ t }) => !this.#mayHaveWrapped(t, next.t));
    // A count that slipped either way can only make the rate from one origin too high.
    const rpm = Math.min(...origins.map((origin) => this.#rpmBetween(origin, next)));
    if (rpm <= this.#counter.fastestRpm) {
      const followsPause = this.#standsStill || rpm < MIN_RPM;
      this.#rate = followsPause ? undefined : { rpm: toHundredths(rpm), t: next.t };
      this.#origins = [next];
    } else this.#origins = [...origins.slice(0, 1), next];
  }

  #rpmBetween(from: Revolution, to: Revolution): number {
    const { modulus, ticksPerSecond } = this.#counter;
    const turns = (to.count - from.count + modulus) % modulus;
    const ticks = (to.ticks - from.ticks + TICK_MODULUS) % TICK_MODULUS;
    return turns === 0 ? Number.POSITIVE_INFINITY : (60 * turns * ticksPerSecond) / ticks;
  }

  #mayHaveWrapped(since: number, t: number): boolean {
    return t - since + LATENESS_MS >= (TICK_MODULUS * 1000) / this.#counter.ticksPerSecond;
  }
}
