import type { MatProfile } from "@sattel/protocol";
import {
  BluetoothError,
  type DisposableTransport,
  systemClock,
  type TransportOptions,
} from "@sattel/transport";
import {
  type Backend,
  type BackendEvents,
  type BackendLink,
  createTransport,
  type LinkEvents,
} from "@sattel/transport/backend";
import type { Capture } from "../capture.ts";
import { type Pace, play } from "./player.ts";
import { answersToReads } from "./reads.ts";
import { type LinkScript, type Script, scriptOf } from "./script.ts";

export interface ReplayOptions extends TransportOptions {
  /**
   * Starts again at the end, instead of dropping the link. If the capture has several links, each still drops
   * at its end.
   */
  readonly loop?: boolean | undefined;
  /** 1 keeps the capture's timing, 2 is twice as fast, and `Infinity` waits only for `ready`. */
  readonly speed?: number | undefined;
  /** Resolves when the reader can take another packet. It is called only at infinite speed. */
  readonly ready?: (() => Promise<void>) | undefined;
  /** The profile that will read the mat: it supplies UUIDs that the capture lacks, and its writes are accepted. */
  readonly profile?: MatProfile | undefined;
}

const DEFAULT_NAME = "SmartCover-SIM";
const DEFAULT_ADDRESS = "C0:00:00:00:00:01";
/** A common advertising interval, and short enough that a scan finds the device at once. */
const ADVERTISING_MS = 100;
const PORT = { pairing: "system", byteStream: true } as const;

/**
 * A transport with one device. At each subscription the device plays the capture from the start, and then
 * drops the link. If the capture has several links, the next connection plays the next one. Writes are
 * accepted and ignored. If the mat is polled by reading, each read returns the next packet.
 */
export function replayTransport(capture: Capture, options: ReplayOptions = {}): DisposableTransport {
  const { clock = systemClock, speed = 1, loop = false, ready, profile } = options;
  if (!(speed > 0)) throw new RangeError(`A replay's \`speed\` must be above 0, not ${speed}.`);
  const script = scriptOf(capture, profile);
  const pace = { clock, speed, ready, loop: loop && script.linkScripts.length === 1 };
  return createTransport(replayBackend(capture.device, script, pace), options);
}

function replayBackend(
  device: Capture["device"],
  { services, linkScripts, byteStream }: Script,
  pace: Pace,
): Backend {
  const { name = DEFAULT_NAME, address = DEFAULT_ADDRESS } = device;
  let events: BackendEvents | undefined;
  let stopAdvertising = (): void => {};
  let played = 0;

  function advertise(): void {
    stopAdvertising = pace.clock.after(ADVERTISING_MS, advertise);
    events?.advertisement({ id: address, address, name, services: services.map(({ uuid }) => uuid) });
  }

  return {
    name: "replay",
    abilities: { pairing: "link", addresses: true, simulated: true, ...(byteStream && PORT) },
    async open(given) {
      events = given;
      events.status({ state: "poweredOn" });
    },
    async startScan() {
      stopAdvertising = pace.clock.after(0, advertise);
    },
    stopScan: async () => stopAdvertising(),
    close: async () => stopAdvertising(),
    async connect(id, link) {
      const linkScript = linkScripts[played % linkScripts.length];
      if (id !== address || !linkScript)
        throw new BluetoothError("not-found", "The capture holds no such device");
      const lost = (error?: BluetoothError): void => {
        played++;
        link.lost(error);
      };
      return replayLink(
        services,
        linkScript,
        { notification: (...args) => link.notification(...args), lost },
        pace,
      );
    },
  };
}

function replayLink(
  services: Script["services"],
  linkScript: LinkScript,
  events: LinkEvents,
  pace: Pace,
): BackendLink {
  const players = new Map<number, AbortController>();
  const readers = new Map<number, ReturnType<typeof answersToReads>>();
  const closed = new AbortController();
  let paired = false;

  function end(): BluetoothError {
    const error = new BluetoothError("link-lost", "The replay reached the end of the captured link", {
      advice: "Connect again to continue the replay.",
    });
    events.lost(error);
    return error;
  }

  async function run(handle: number, { signal }: AbortController): Promise<void> {
    try {
      await play(linkScript, handle, (value) => events.notification(handle, value), pace, signal);
      if (signal.aborted || pace.loop) return;
      players.delete(handle);
      if (players.size === 0 && readers.size === 0) end();
    } catch (error) {
      if (!signal.aborted) events.lost(BluetoothError.from(error, "link-lost"));
    }
  }

  return {
    mtu: undefined,
    get paired() {
      return paired;
    },
    async pair() {
      paired = true;
    },
    discover: async () => services,
    async read(handle) {
      const answers = readers.get(handle) ?? answersToReads(linkScript, handle, pace, closed.signal);
      readers.set(handle, answers);
      const { value } = await answers.next();
      if (!value) throw end();
      return value;
    },
    async write() {},
    async subscribe(handle) {
      const player = new AbortController();
      players.set(handle, player);
      void run(handle, player);
    },
    async unsubscribe(handle) {
      players.get(handle)?.abort();
      players.delete(handle);
    },
    async close() {
      closed.abort();
      for (const player of players.values()) player.abort();
    },
  };
}
