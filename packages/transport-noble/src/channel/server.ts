import { BluetoothError, type Clock } from "@sattel/transport";
import type {
  Backend,
  BackendEvents,
  BackendLink,
  BackendPrompts,
  LinkEvents,
} from "@sattel/transport/backend";
import { type Deferred, deferred } from "../waiting.ts";
import { type Call, type Prompt, packError, type Request, unpackError } from "./messages.ts";
import { ReportBatcher, type SendFrames } from "./report-batcher.ts";

/** Runs a `BackendClient`'s requests on any backend. */
export class BackendServer {
  readonly #backend: Backend;
  readonly #reports: ReportBatcher;
  readonly #links = new Map<number, BackendLink>();
  readonly #running = new Map<number, AbortController>();
  readonly #questions = new Map<number, Deferred<number | undefined>>();
  #lastQuestion = 0;

  constructor(backend: Backend, send: SendFrames, clock: Clock) {
    this.#backend = backend;
    this.#reports = new ReportBatcher(send, clock);
  }

  receive(request: Request): void {
    if (request.kind === "call") void this.#answer(request.id, request.call);
    else if (request.kind === "abort") this.#running.get(request.id)?.abort();
    else if (request.kind === "ping") this.#reports.post({ kind: "pong" });
    else if (request.error) this.#questions.get(request.id)?.reject(unpackError(request.error));
    else this.#questions.get(request.id)?.resolve(request.passkey);
  }

  /** Closes all links and stops the scan, even if the client has vanished. */
  async close(): Promise<void> {
    for (const call of this.#running.values()) call.abort();
    await Promise.allSettled([...this.#links.keys()].map((id) => this.#disconnect(id)));
    await this.#backend.close();
  }

  async #answer(id: number, call: Call): Promise<void> {
    const controller = new AbortController();
    this.#running.set(id, controller);
    try {
      const value = await this.#run(call, controller.signal);
      this.#reports.post({ kind: "result", id, value });
    } catch (error) {
      this.#reports.post({ kind: "error", id, error: packError(error) });
    } finally {
      this.#running.delete(id);
    }
  }

  async #run({ method, args }: Call, signal: AbortSignal): Promise<unknown> {
    switch (method) {
      case "open":
        return this.#backend.open(this.#backendEvents());
      case "refresh":
        return this.#backend.refresh?.();
      case "startScan":
        return this.#backend.startScan();
      case "stopScan":
        return this.#backend.stopScan();
      case "close":
        return this.close();
      case "connect":
        return this.#connect(args[0], args[1], signal);
      case "pair":
        return this.#onLink(args[0], (link) => this.#pair(link, args[0], args[1], signal));
      case "discover":
        return this.#onLink(args[0], (link) => link.discover(signal));
      case "read":
        return this.#onLink(args[0], (link) => link.read(args[1]));
      case "write":
        return this.#onLink(args[0], (link) => link.write(args[1], args[2], args[3]));
      case "subscribe":
        return this.#onLink(args[0], (link) => link.subscribe(args[1]));
      case "unsubscribe":
        return this.#onLink(args[0], (link) => link.unsubscribe(args[1]));
      case "discoverDescriptors":
        return this.#onLink(args[0], (link) => link.discoverDescriptors?.(args[1]) ?? noDescriptors());
      case "readDescriptor":
        return this.#onLink(args[0], (link) => link.readDescriptor?.(args[1]) ?? noDescriptors());
      case "writeDescriptor":
        return this.#onLink(args[0], (link) => link.writeDescriptor?.(args[1], args[2]) ?? noDescriptors());
      case "disconnect":
        return this.#disconnect(args[0]);
    }
  }

  async #connect(id: number, deviceId: string, signal: AbortSignal): Promise<void> {
    const link = await this.#backend.connect(deviceId, this.#linkEvents(id), signal);
    this.#links.set(id, link);
    this.#describe(id, link);
  }

  /** The prompts run on the other side. A pairing asks one question at most. */
  async #pair(
    link: BackendLink,
    linkId: number,
    offered: readonly Prompt[],
    signal: AbortSignal,
  ): Promise<void> {
    const id = ++this.#lastQuestion;
    const ask = (prompt: Prompt, passkey = 0): Promise<unknown> => {
      const reply = deferred<number | undefined>();
      this.#questions.set(id, reply);
      this.#reports.post({ kind: "prompt", id, link: linkId, prompt, passkey });
      return reply.promise;
    };
    const prompts: BackendPrompts = Object.fromEntries(
      offered.map((prompt) => [prompt, ask.bind(undefined, prompt)]),
    );
    await link.pair(signal, prompts).finally(() => this.#questions.delete(id));
  }

  async #onLink<T>(id: number, operation: (link: BackendLink) => Promise<T>): Promise<T> {
    const link = this.#links.get(id);
    if (!link) throw new BluetoothError("link-lost", "The link has ended");
    try {
      return await operation(link);
    } finally {
      this.#describe(id, link);
    }
  }

  #describe(id: number, { mtu, paired }: BackendLink): void {
    this.#reports.post({ kind: "link", link: id, mtu, paired });
  }

  async #disconnect(id: number): Promise<void> {
    const link = this.#links.get(id);
    this.#links.delete(id);
    await link?.close();
  }

  #backendEvents(): BackendEvents {
    return {
      status: ({ state, problem }) =>
        this.#reports.post({ kind: "status", state, problem: problem && packError(problem) }),
      advertisement: (report) => {
        if (!this.#reports.full) this.#reports.post({ kind: "advertisement", report });
      },
    };
  }

  #linkEvents(id: number): LinkEvents {
    let ended = false;
    const lost = (error?: BluetoothError): void => {
      ended = true;
      this.#reports.post({ kind: "lost", link: id, error: error && packError(error) });
    };
    const notification = (handle: number, value: Uint8Array): void => {
      if (ended) return;
      // End the link, so that the stream never has a gap that the program cannot see.
      if (this.#reports.full) lost(overflow());
      else this.#reports.notify(id, handle, value);
    };
    return { notification, lost };
  }
}

function noDescriptors(): never {
  throw new BluetoothError("not-supported", "This noble does not support descriptors");
}

function overflow(): BluetoothError {
  return new BluetoothError("link-lost", "Notifications piled up while the program was not reading them", {
    advice: "Keep the event loop free, then connect again.",
  });
}
