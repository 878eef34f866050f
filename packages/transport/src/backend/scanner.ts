import type { Advertisement, ScanOptions } from "../contract.ts";
import { bounded, ignore, type Lifetime, sleep } from "../deadline.ts";
import { offersAny, remember } from "../find.ts";
import { canonicalUuid } from "../uuid.ts";
import { merge } from "./advertisement.ts";
import type { AdvertisementReport } from "./backend.ts";
import type { Context } from "./context.ts";
import { LIMITS } from "./limits.ts";

/** Shares the radio's single scan among all concurrent calls of `scan`. */
export class Scanner {
  readonly #context: Context;
  readonly #known = new Map<string, Advertisement>();
  /** Each scan, with the services that it looks for. An empty list stands for any device. */
  readonly #scans = new Map<(device: Advertisement) => void, readonly string[]>();
  /** The adapter's power-on period in which the scan was last started. A loss of power ends a scan by itself. */
  #scanningIn: Lifetime | undefined;
  /** The services that the radio's scan is limited to, if any. */
  #filter: readonly string[] | undefined;
  #switching: Promise<void> = Promise.resolve();

  constructor(context: Context) {
    this.#context = context;
  }

  hear(report: AdvertisementReport): void {
    const device = merge(this.#known.get(report.id), report);
    this.#known.delete(device.id);
    remember(this.#known, device);
    for (const scan of this.#scans.keys()) scan(device);
  }

  async scan(power: Lifetime, options: ScanOptions): Promise<Advertisement[]> {
    const { signal, onAdvertisement, durationMs = LIMITS.scanMs } = options;
    const { clock, tell } = this.#context;
    const services = (options.services ?? []).map(canonicalUuid);
    const heard = new Map<string, Advertisement>();
    const collect = (device: Advertisement): void => {
      if (signal?.aborted || !offersAny(device, services)) return;
      remember(heard, device);
      if (onAdvertisement) tell(onAdvertisement, device);
    };
    this.#scans.set(collect, services);
    try {
      await bounded("The scan", { clock, signal, lifetime: power }, async (abandoned) => {
        await this.#switchRadio(power);
        await sleep(clock, durationMs, abandoned);
      });
    } finally {
      this.#scans.delete(collect);
      this.#switchRadio(power).catch(ignore);
    }
    return [...heard.values()];
  }

  /** Resolves once no start or stop is under way. Some adapters cannot connect during one. */
  settled(): Promise<void> {
    return this.#switching;
  }

  #wantedFilter(): readonly string[] | undefined {
    const lists = [...this.#scans.values()];
    if (!this.#context.backend.abilities.scanFilter || lists.some((list) => list.length === 0))
      return undefined;
    return [...new Set(lists.flat())];
  }

  #filterServesAll(): boolean {
    const filter = this.#filter;
    return !filter || (this.#wantedFilter()?.every((uuid) => filter.includes(uuid)) ?? false);
  }

  #switchRadio(power: Lifetime): Promise<void> {
    const { backend, clock } = this.#context;
    const bounds = { clock, timeoutMs: LIMITS.requestMs, lifetime: power };
    const switched = this.#switching.then(async () => {
      if (power.error) return;
      if (this.#scanningIn === power) {
        if (this.#scans.size > 0 && this.#filterServesAll()) return;
        this.#scanningIn = undefined;
        await bounded("Stopping the scan", bounds, () => backend.stopScan());
      }
      if (this.#scans.size === 0) return;
      this.#filter = this.#wantedFilter();
      await bounded("Starting the scan", bounds, () => backend.startScan(this.#filter));
      this.#scanningIn = power;
    });
    this.#switching = switched.catch(ignore);
    return switched;
  }
}
