import type { Advertisement, ScanOptions } from "../contract.ts";
import { bounded, ignore, type Lifetime, sleep } from "../deadline.ts";
import { canonicalUuid, isUuid } from "../uuid.ts";
import type { AdvertisementReport } from "./backend.ts";
import type { Context } from "./context.ts";
import { LIMITS } from "./limits.ts";

function merge(known: Advertisement | undefined, report: AdvertisementReport): Advertisement {
  const services = (report.services ?? []).filter(isUuid).map(canonicalUuid);
  // A shortened name alternates with the full one, and must not replace it.
  const name = known?.name?.startsWith(report.name ?? "") ? known.name : report.name || undefined;
  return {
    id: report.id,
    address: report.address ? report.address.toUpperCase() : known?.address,
    name,
    rssi: report.rssi ?? known?.rssi,
    services: [...new Set([...(known?.services ?? []), ...services])].slice(-LIMITS.advertisedServices),
    manufacturerData: report.manufacturerData ?? known?.manufacturerData,
    // Not kept from earlier reports: another adapter may have taken the path.
    ...(report.usb && { usb: report.usb }),
    ...(report.unchosen && { unchosen: true }),
    paired: report.paired ?? known?.paired ?? false,
    connected: report.connected ?? known?.connected ?? false,
  };
}

/** Keeps the devices heard most recently: private addresses change, so the air never runs out of new ones. */
function remember(devices: Map<string, Advertisement>, device: Advertisement): void {
  devices.set(device.id, device);
  if (devices.size <= LIMITS.knownDevices) return;
  const [oldest] = devices.keys();
  if (oldest !== undefined) devices.delete(oldest);
}

/** Shares the radio's one scan among all who want it. */
export class Scanner {
  readonly #context: Context;
  readonly #known = new Map<string, Advertisement>();
  readonly #scans = new Set<(device: Advertisement) => void>();
  /** The span of power in which the radio was last told to scan. Power loss ends a scan by itself. */
  #scanningIn: Lifetime | undefined;
  #switching: Promise<void> = Promise.resolve();

  constructor(context: Context) {
    this.#context = context;
  }

  hear(report: AdvertisementReport): void {
    const device = merge(this.#known.get(report.id), report);
    this.#known.delete(device.id);
    remember(this.#known, device);
    for (const scan of this.#scans) scan(device);
  }

  async scan(power: Lifetime, options: ScanOptions): Promise<Advertisement[]> {
    const { signal, onAdvertisement, durationMs = LIMITS.scanMs } = options;
    const { clock, tell } = this.#context;
    const heard = new Map<string, Advertisement>();
    const collect = (device: Advertisement): void => {
      if (signal?.aborted) return;
      remember(heard, device);
      if (onAdvertisement) tell(onAdvertisement, device);
    };
    this.#scans.add(collect);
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

  #switchRadio(power: Lifetime): Promise<void> {
    const { backend, clock } = this.#context;
    const bounds = { clock, timeoutMs: LIMITS.requestMs, lifetime: power };
    const switched = this.#switching.then(async () => {
      const wanted = this.#scans.size > 0;
      if (power.error || wanted === (this.#scanningIn === power)) return;
      this.#scanningIn = undefined;
      if (!wanted) return bounded("Stopping the scan", bounds, () => backend.stopScan());
      await bounded("Starting the scan", bounds, () => backend.startScan());
      this.#scanningIn = power;
    });
    this.#switching = switched.catch(ignore);
    return switched;
  }
}
