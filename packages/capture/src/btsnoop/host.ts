import { CaptureError } from "../capture-error.ts";
import { AttLog } from "./att.ts";
import { eventsIn, type HciEvent, handleAt } from "./events.ts";
import { L2cap } from "./l2cap.ts";
import type { HciRecord } from "./records.ts";

export interface Link {
  readonly adapter: number;
  /** Unknown where the link is older than the file. */
  readonly address: string | undefined;
  readonly att: AttLog;
  readonly l2cap: L2cap;
  encrypted: boolean | undefined;
}

/** Keeps a damaged file from using up the memory. */
const MAX_LINKS = 10_000;

/** Follows the links of all adapters. A handle names a link only until that link ends. */
export class Host {
  readonly links: Link[] = [];
  /** Advertised names, by address. */
  readonly names: Map<string, string> = new Map();
  readonly #open = new Map<number, Map<number, Link>>();
  #now = 0;

  take({ t, adapter, kind, data }: HciRecord): void {
    this.#now = t;
    if (kind === "closed") this.#open.delete(adapter);
    else if (kind === "event") for (const event of eventsIn(data)) this.#event(adapter, event);
    else if (kind && data.length >= 4) this.#link(adapter, handleAt(data, 0)).l2cap.take(kind, data);
  }

  #event(adapter: number, event: HciEvent): void {
    if (event.type === "reset") this.#open.delete(adapter);
    else if (event.type === "connected") this.#connect(adapter, event.handle, event.address);
    else if (event.type === "named") {
      if (event.isWhole || !this.names.has(event.address)) this.names.set(event.address, event.name);
    } else if (event.type === "encrypted") this.#link(adapter, event.handle).encrypted = true;
    else this.#open.get(adapter)?.delete(event.handle);
  }

  #link(adapter: number, handle: number): Link {
    return this.#open.get(adapter)?.get(handle) ?? this.#connect(adapter, handle, undefined);
  }

  #connect(adapter: number, handle: number, address: string | undefined): Link {
    if (this.links.length >= MAX_LINKS) throw new CaptureError(`it holds more than ${MAX_LINKS} connections`);
    const att = new AttLog(() => this.#now);
    const encrypted = address === undefined ? undefined : false;
    const link = { adapter, address, att, l2cap: new L2cap(() => att.openBearer()), encrypted };
    this.links.push(link);
    this.#open.set(adapter, (this.#open.get(adapter) ?? new Map()).set(handle, link));
    return link;
  }
}
