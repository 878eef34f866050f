import { type Abilities, type AdapterState, BluetoothError, sleep } from "@sattel/transport";
import type {
  AdvertisementReport,
  Backend,
  BackendEvents,
  BackendLink,
  LinkEvents,
} from "@sattel/transport/backend";
import { PairingAgent, REJECTED } from "./agent.ts";
import { adapterPath, ignore } from "./api.ts";
import type { Bearer, Radio } from "./bearer.ts";
import { listBonds, removeBond } from "./bonds.ts";
import type { Daemon } from "./daemon.ts";
import { Discovery } from "./discovery.ts";
import { Presence } from "./presence.ts";
import { adapterProblem, noAdapter, restarting } from "./problems.ts";
import { BluezSession, type BusSettings } from "./session.ts";

export interface BluezSettings extends BusSettings {
  readonly adapter: string | undefined;
  readonly sysfs: string;
}

type SetbackListener = (deviceId: string, error: BluetoothError) => void;

/** How long bluetoothd gets to come back, and then to find and power its adapters. */
const RESTART_MS = 5_000;

export class BluezBackend implements Backend {
  readonly name: string;
  readonly abilities: Abilities;
  readonly #bearer: Bearer;
  readonly #settings: BluezSettings;
  readonly #session: BluezSession;
  readonly #setbackListeners = new Set<SetbackListener>();
  #events: BackendEvents | undefined;
  /**
   * The adapter that was last used. Others are ignored until `refresh`, because adapters reappear in any order
   * after a restart.
   */
  #lastAdapter: string | undefined;
  #radio: Radio | undefined;
  #restartEnds = Number.NEGATIVE_INFINITY;
  #waiting: AbortController | undefined;

  constructor(settings: BluezSettings, bearer: Bearer) {
    this.name = bearer.name;
    this.abilities = bearer.abilities;
    this.#bearer = bearer;
    this.#settings = settings;
    this.#session = new BluezSession(settings, {
      changed: () => this.#review(),
      call: (call) => this.#radio?.agent.answer(call) ?? REJECTED,
      restarting: () => {
        this.#restartEnds = settings.clock.now() + RESTART_MS;
      },
    });
  }

  open(events: BackendEvents): Promise<void> {
    this.#events = events;
    return this.refresh();
  }

  /** The wait for a restart happens only here, during a call, so that no timer keeps an idle process alive. */
  async refresh(): Promise<void> {
    await this.#session.establish();
    while (this.#events && !this.#radio && this.#restartLeftMs > 0) {
      this.#waiting = new AbortController();
      await sleep(this.#settings.clock, this.#restartLeftMs, this.#waiting.signal).catch(ignore);
    }
    const { daemon } = this.#session;
    const hasChoice = !(daemon instanceof BluetoothError) && daemon.adapters.size > 0;
    if (!this.#radio && hasChoice) this.#lastAdapter = undefined;
    this.#review();
  }

  async startScan(): Promise<void> {
    const { discovery, presence } = this.powered();
    presence.start((report) => this.#events?.advertisement(report));
    await discovery.join(this).catch((error: unknown) => {
      presence.stop();
      throw error;
    });
  }

  /** A scan that joins a running one has missed the devices that were reported before it. */
  scanStarted(): void {
    this.#radio?.presence.rollCall();
  }

  async stopScan(): Promise<void> {
    this.#radio?.presence.stop();
    await this.#radio?.discovery.leave(this);
  }

  async connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink> {
    const setback = (error: BluetoothError): void => {
      for (const listener of this.#setbackListeners) listener(deviceId, error);
    };
    return this.#bearer.connect(this.powered(), deviceId, { events, signal, setback });
  }

  onSetback(listener: SetbackListener): () => void {
    this.#setbackListeners.add(listener);
    return () => void this.#setbackListeners.delete(listener);
  }

  async unpair(deviceId: string): Promise<boolean> {
    return removeBond(this.powered(), deviceId);
  }

  async bonds(): Promise<readonly AdvertisementReport[]> {
    return listBonds(this.powered(), this.#bearer);
  }

  /** BlueZ drops our discovery, subscriptions and agent when we leave the bus. */
  async close(): Promise<void> {
    this.#events = undefined;
    this.#waiting?.abort();
    this.#radio?.presence.close();
    this.#session.close();
  }

  get #restartLeftMs(): number {
    return this.#restartEnds - this.#settings.clock.now();
  }

  powered(): Radio {
    if (this.#radio) return this.#radio;
    throw new BluetoothError("unavailable", "The Bluetooth adapter has gone");
  }

  #review(): void {
    if (!this.#events) return;
    const wasOn = this.#radio !== undefined;
    const { daemon } = this.#session;
    const problem = daemon instanceof BluetoothError ? daemon : this.#takeAdapter(daemon);
    if (!problem) {
      this.#restartEnds = Number.NEGATIVE_INFINITY;
      this.#waiting?.abort();
      if (!wasOn) this.#events.status({ state: "poweredOn" });
      return;
    }
    this.#radio?.presence.close();
    this.#radio = undefined;
    if (this.#restartLeftMs > 0) this.#events.status({ state: "resetting", problem: restarting() });
    else this.#events.status({ state: stateWith(problem), problem });
  }

  #takeAdapter(daemon: Daemon): BluetoothError | undefined {
    const present = [...daemon.adapters.keys()]
      .map((path) => path.slice(adapterPath("").length))
      .sort((a, b) => a.length - b.length || a.localeCompare(b));
    const name = this.#settings.adapter ?? this.#lastAdapter ?? present[0];
    const path = adapterPath(name ?? "");
    const properties = daemon.adapters.get(path);
    if (!name || !properties) return noAdapter(name, present);
    const problem =
      this.#bearer.unsupportedBy?.(name, properties) ??
      adapterProblem(name, properties, this.#settings.sysfs);
    if (problem) return problem;
    this.#lastAdapter = name;
    this.#radio ??= radioOn(daemon, path, this.#bearer);
    return undefined;
  }
}

function radioOn(daemon: Daemon, adapter: string, bearer: Bearer): Radio {
  const discovery = new Discovery(daemon, adapter, bearer.transport);
  const presence = new Presence(daemon, adapter, bearer);
  return { daemon, adapter, agent: new PairingAgent(daemon), discovery, presence };
}

function stateWith({ code }: BluetoothError): AdapterState {
  if (code === "powered-off") return "poweredOff";
  return code === "unauthorized" ? "unauthorized" : "unsupported";
}
