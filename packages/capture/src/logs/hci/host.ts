import { CaptureError } from "../../capture-error.ts";
import type { LogRecord } from "../container.ts";
import { AttLog } from "./att.ts";
import type { HciEvent } from "./events.ts";
import { L2cap } from "./l2cap.ts";
import { RfcommLog } from "./rfcomm.ts";

export interface LoggedLink {
  readonly adapter: number;
  /** Undefined if the connection was made before the log began. */
  readonly address: string | undefined;
  readonly att: AttLog;
  readonly rfcomm: RfcommLog;
  readonly l2cap: L2cap;
  /** How often the sniffer missed packets, and how many it could not decrypt. */
  readonly gaps: { missed: number; undecrypted: number };
  encrypted: boolean | undefined;
}

/** Keeps a damaged file from using up the memory. */
const MAX_LINKS = 10_000;

/** Follows the links of all adapters. A handle names a link only until that link ends. */
export class Host {
  readonly links: LoggedLink[] = [];
  /** Advertised names, by address. */
  readonly names: Map<string, string> = new Map();
  readonly #open = new Map<number, Map<number, LoggedLink>>();
  #now = 0;

  take({ ms = 0, adapter, events }: LogRecord): void {
    // These times come from a wall clock, which may be set back.
    this.#now = Math.max(this.#now, ms);
    for (const event of events) this.#event(adapter, event);
  }

  #event(adapter: number, event: HciEvent): void {
    if (event.type === "data") this.#link(adapter, event.handle).l2cap.take(event);
    else if (event.type === "gap") {
      const { l2cap, gaps } = this.#link(adapter, event.handle);
      l2cap.interrupt(event.direction);
      if (event.cause) gaps[event.cause]++;
    } else if (event.type === "reset") this.#open.delete(adapter);
    else if (event.type === "connected") this.#connect(adapter, event.handle, event.address);
    else if (event.type === "named") {
      if (event.isWhole || !this.names.has(event.address)) this.names.set(event.address, event.name);
    } else if (event.type === "encrypted") this.#link(adapter, event.handle).encrypted = true;
    else this.#open.get(adapter)?.delete(event.handle);
  }

  #link(adapter: number, handle: number): LoggedLink {
    return this.#open.get(adapter)?.get(handle) ?? this.#connect(adapter, handle, undefined);
  }

  #connect(adapter: number, handle: number, address: string | undefined): LoggedLink {
    if (this.links.length >= MAX_LINKS) throw new CaptureError(`it holds more than ${MAX_LINKS} connections`);
    const att = new AttLog(() => this.#now);
    const encrypted = address === undefined ? undefined : false;
    const rfcomm = new RfcommLog(() => this.#now);
    const l2cap = new L2cap(() => att.openBearer(), rfcomm);
    const link = { adapter, address, att, rfcomm, l2cap, encrypted, gaps: { missed: 0, undecrypted: 0 } };
    this.links.push(link);
    this.#open.set(adapter, (this.#open.get(adapter) ?? new Map()).set(handle, link));
    return link;
  }
}
