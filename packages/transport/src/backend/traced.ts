import type { TraceEvent } from "../contract.ts";
import { BluetoothError } from "../errors.ts";
import { toHex } from "../hex.ts";
import type { Backend, BackendLink, LinkEvents } from "./backend.ts";

type Note = (event: string, detail?: string) => void;

function describe(error: unknown): string {
  const { code, message } = BluetoothError.from(error);
  return `${code}: ${message}`;
}

async function call<T>(note: Note, event: string, work: () => Promise<T>, detail?: string): Promise<T> {
  note(event, detail);
  try {
    const result = await work();
    note(`${event} done`, result instanceof Uint8Array ? toHex(result) : undefined);
    return result;
  } catch (error) {
    note(`${event} failed`, describe(error));
    throw error;
  }
}

function tracedEvents(events: LinkEvents, note: Note): LinkEvents {
  return {
    notification(handle, value) {
      note("notification", `#${handle} ${toHex(value)}`);
      events.notification(handle, value);
    },
    lost(error) {
      note("link lost", error && describe(error));
      events.lost(error);
    },
  };
}

function tracedDescriptors(link: BackendLink, note: Note): Partial<BackendLink> {
  const { discoverDescriptors: list, readDescriptor: read, writeDescriptor: write } = link;
  if (!list || !read || !write) return {};
  return {
    discoverDescriptors: (handle) =>
      call(note, "discover descriptors", () => list.call(link, handle), `#${handle}`),
    readDescriptor: (handle) => call(note, "read descriptor", () => read.call(link, handle), `#${handle}`),
    writeDescriptor: (handle, value) =>
      call(note, "write descriptor", () => write.call(link, handle, value), `#${handle} ${toHex(value)}`),
  };
}

function tracedLink(link: BackendLink, note: Note): BackendLink {
  return {
    get mtu() {
      return link.mtu;
    },
    get paired() {
      return link.paired;
    },
    pair: (signal, prompts) => call(note, "pair", () => link.pair(signal, prompts)),
    discover: (signal) => call(note, "discover", () => link.discover(signal)),
    read: (handle) => call(note, "read", () => link.read(handle), `#${handle}`),
    write: (handle, value, withResponse, givenUp) =>
      call(
        note,
        withResponse ? "write" : "write without response",
        () => link.write(handle, value, withResponse, givenUp),
        `#${handle} ${toHex(value)}`,
      ),
    subscribe: (handle) => call(note, "subscribe", () => link.subscribe(handle), `#${handle}`),
    unsubscribe: (handle) => call(note, "unsubscribe", () => link.unsubscribe(handle), `#${handle}`),
    ...tracedDescriptors(link, note),
    close: () => call(note, "disconnect", () => link.close()),
  };
}

/** Wraps a backend so that `trace` is called for each call, result and event. */
export function traced(backend: Backend, trace: (event: TraceEvent) => void): Backend {
  const noteFor =
    (deviceId?: string): Note =>
    (event, detail) =>
      trace({ event, deviceId, detail });
  const note = noteFor();
  return {
    name: backend.name,
    abilities: backend.abilities,
    open: (events) =>
      call(
        note,
        "open",
        () =>
          backend.open({
            status(status) {
              note("state", status.problem ? `${status.state} (${status.problem.message})` : status.state);
              events.status(status);
            },
            advertisement(report) {
              noteFor(report.id)("advertisement", JSON.stringify({ name: report.name, rssi: report.rssi }));
              events.advertisement(report);
            },
          }),
        backend.name,
      ),
    refresh: () => call(note, "refresh", async () => backend.refresh?.()),
    startScan: (services) => call(note, "start scan", () => backend.startScan(services), services?.join(" ")),
    stopScan: () => call(note, "stop scan", () => backend.stopScan()),
    async connect(deviceId, events, signal) {
      const noteLink = noteFor(deviceId);
      const connect = (): Promise<BackendLink> =>
        backend.connect(deviceId, tracedEvents(events, noteLink), signal);
      return tracedLink(await call(noteLink, "connect", connect), noteLink);
    },
    unpair: (deviceId) =>
      call(noteFor(deviceId), "unpair", async () => (await backend.unpair?.(deviceId)) ?? false),
    bonds: () => call(note, "list bonds", async () => (await backend.bonds?.()) ?? []),
    close: () => call(note, "close", () => backend.close()),
  };
}
