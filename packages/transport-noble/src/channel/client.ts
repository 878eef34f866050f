import { BluetoothError } from "@sattel/transport";
import type {
  AdvertisementReport,
  Backend,
  BackendEvents,
  BackendLink,
  BackendPrompts,
  LinkEvents,
} from "@sattel/transport/backend";
import {
  type Call,
  type Calls,
  type Method,
  type Prompt,
  packError,
  type Report,
  type Request,
  unpackError,
} from "./messages.ts";

interface PendingCall {
  resolve(value: unknown): void;
  reject(error: BluetoothError): void;
}

interface LinkRecord {
  readonly events: LinkEvents;
  mtu: number | undefined;
  paired: boolean;
  /** The prompts of the latest pairing. */
  prompts?: BackendPrompts;
}

/** The calls of a backend that runs behind a `BackendServer`. */
export class BackendClient implements Omit<Backend, "name" | "abilities"> {
  readonly #send: (request: Request) => void;
  readonly #onActivity: (busy: boolean) => void;
  readonly #pending = new Map<number, PendingCall>();
  readonly #links = new Map<number, LinkRecord>();
  #events: BackendEvents | undefined;
  #failure: BluetoothError | undefined;
  #scanning = false;
  #lastId = 0;

  /** `onActivity` learns whether a call, a scan or a link is still waiting for the other side. */
  constructor(send: (request: Request) => void, onActivity: (busy: boolean) => void) {
    this.#send = send;
    this.#onActivity = onActivity;
  }

  /** Counts links that are still being made. */
  get linkCount(): number {
    return this.#links.size;
  }

  open(events: BackendEvents): Promise<void> {
    this.#events = events;
    return this.#call("open", []);
  }

  refresh(): Promise<void> {
    return this.#call("refresh", []);
  }

  async startScan(): Promise<void> {
    await this.#call("startScan", []);
    this.#scanning = true;
    this.#reportActivity();
  }

  stopScan(): Promise<void> {
    this.#scanning = false;
    return this.#call("stopScan", []);
  }

  async connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink> {
    const id = ++this.#lastId;
    const record: LinkRecord = { events, mtu: undefined, paired: false };
    this.#links.set(id, record);
    try {
      await this.#call("connect", [id, deviceId], signal);
    } catch (error) {
      this.#forget(id);
      throw error;
    }
    return this.#link(id, record);
  }

  close(): Promise<void> {
    return this.#call("close", []);
  }

  notification(link: number, handle: number, value: Uint8Array): void {
    if (!this.#failure) this.#links.get(link)?.events.notification(handle, value);
  }

  receive(report: Report): void {
    if (this.#failure) return;
    switch (report.kind) {
      case "result":
        this.#pending.get(report.id)?.resolve(report.value);
        break;
      case "error":
        this.#pending.get(report.id)?.reject(unpackError(report.error));
        break;
      case "status":
        this.#events?.status({ state: report.state, problem: report.problem && unpackError(report.problem) });
        break;
      case "advertisement":
        this.#events?.advertisement(withOwnBytes(report.report));
        break;
      case "link":
        Object.assign(this.#links.get(report.link) ?? {}, { mtu: report.mtu, paired: report.paired });
        break;
      case "prompt":
        void this.#prompt(report);
        break;
      case "lost":
        this.#links.get(report.link)?.events.lost(report.error && unpackError(report.error));
        break;
    }
  }

  /** The other side is gone: ends every link, and rejects every call from now on. */
  fail(error: BluetoothError): void {
    if (this.#failure) return;
    this.#failure = error;
    const lost = new BluetoothError("link-lost", error.message, { cause: error, advice: error.advice });
    for (const { events } of this.#links.values()) events.lost(lost);
    for (const call of this.#pending.values()) call.reject(error);
    this.#reportActivity();
  }

  #link(id: number, record: LinkRecord): BackendLink {
    return {
      get mtu() {
        return record.mtu;
      },
      get paired() {
        return record.paired;
      },
      pair: (signal, prompts = {}) => {
        record.prompts = prompts;
        return this.#call("pair", [id, Object.keys(prompts) as Prompt[]], signal);
      },
      discover: (signal) => this.#call("discover", [id], signal),
      read: async (handle) => ownCopy(await this.#call("read", [id, handle])),
      write: (handle, value, withResponse) => this.#call("write", [id, handle, value, withResponse]),
      subscribe: (handle) => this.#call("subscribe", [id, handle]),
      unsubscribe: (handle) => this.#call("unsubscribe", [id, handle]),
      discoverDescriptors: (handle) => this.#call("discoverDescriptors", [id, handle]),
      readDescriptor: async (handle) => ownCopy(await this.#call("readDescriptor", [id, handle])),
      writeDescriptor: (handle, value) => this.#call("writeDescriptor", [id, handle, value]),
      close: async () => {
        this.#links.delete(id);
        if (!this.#failure) await this.#call("disconnect", [id]);
      },
    };
  }

  async #prompt({ id, link, prompt, passkey }: Report & { kind: "prompt" }): Promise<void> {
    try {
      const ask = this.#links.get(link)?.prompts?.[prompt];
      if (!ask) throw new BluetoothError("link-lost", "The link has ended");
      this.#send({ kind: "reply", id, passkey: (await ask(passkey)) ?? undefined });
    } catch (error) {
      this.#send({ kind: "reply", id, error: packError(error) });
    }
  }

  async #call<M extends Method>(
    method: M,
    args: Parameters<Calls[M]>,
    signal?: AbortSignal,
  ): Promise<ReturnType<Calls[M]>> {
    if (this.#failure) throw this.#failure;
    const id = ++this.#lastId;
    const answer = new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
    const abort = (): void => this.#send({ kind: "abort", id });
    try {
      this.#reportActivity();
      this.#send({ kind: "call", id, call: { method, args } as Call });
      if (signal?.aborted) abort();
      else signal?.addEventListener("abort", abort);
      return (await answer) as ReturnType<Calls[M]>;
    } finally {
      signal?.removeEventListener("abort", abort);
      this.#pending.delete(id);
      this.#reportActivity();
    }
  }

  #forget(link: number): void {
    this.#links.delete(link);
    this.#reportActivity();
  }

  #reportActivity(): void {
    const waiting = this.#scanning || this.#pending.size > 0 || this.#links.size > 0;
    this.#onActivity(waiting && !this.#failure);
  }
}

/** What arrives is a view of the whole message, and may be a `Buffer`. */
function ownCopy(value: Uint8Array): Uint8Array {
  return new Uint8Array(value);
}

/** The same for every value in an advertisement. */
function withOwnBytes(report: AdvertisementReport): AdvertisementReport {
  const { manufacturerData, manufacturers, serviceData } = report;
  const copyAll = (table: Readonly<Record<string, Uint8Array>>): Record<string, Uint8Array> =>
    Object.fromEntries(Object.entries(table).map(([key, value]) => [key, ownCopy(value)]));
  return {
    ...report,
    manufacturerData: manufacturerData && ownCopy(manufacturerData),
    manufacturers: manufacturers && copyAll(manufacturers),
    serviceData: serviceData && copyAll(serviceData),
  };
}
