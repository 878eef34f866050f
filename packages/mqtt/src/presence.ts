import type { Clock } from "./clock.ts";
import type { Message } from "./message-queue.ts";

const MAX_DEVICES = 1000;
/** A polled device is gone once it has missed so many polls, and a margin for slow answers has passed. */
const MISSED_POLLS = 3;
const MARGIN_MS = 30_000;

interface Device {
  /** The id of the link that it is read through. Several devices may be behind one hub. */
  readonly linkId: string;
  readonly heardAt: number;
  /** Undefined while it is gone. */
  readonly last: Message | undefined;
  readonly cancelExpiry?: (() => void) | undefined;
}

/** Knows which devices answer, and the last reading of each. Devices are keyed by their availability topic. */
export class Presence {
  readonly #clock: Clock;
  readonly #send: (message: Message) => void;
  readonly #devices = new Map<string, Device>();

  constructor(clock: Clock, send: (message: Message) => void) {
    this.#clock = clock;
    this.#send = send;
  }

  /** A device that notifies may rightly be silent for long, so only a polled one can expire. */
  hear(topic: string, linkId: string, reading: Message, isPolled: boolean): void {
    const before = this.#devices.get(topic);
    if (!before && this.#devices.size >= MAX_DEVICES) return;
    const heardAt = this.#clock.now();
    before?.cancelExpiry?.();
    const expiryMs =
      isPolled && before?.last ? MISSED_POLLS * (heardAt - before.heardAt) + MARGIN_MS : undefined;
    const cancelExpiry =
      expiryMs === undefined ? undefined : this.#clock.after(expiryMs, () => this.#lose(topic));
    this.#devices.set(topic, { linkId, heardAt, last: reading, cancelExpiry });
    if (!before?.last) this.#send(availability(topic, true));
  }

  loseLink(linkId: string): void {
    for (const [topic, device] of this.#devices) if (device.linkId === linkId) this.#lose(topic);
  }

  announcements(): Message[] {
    return [...this.#devices].map(([topic, { last }]) => availability(topic, last !== undefined));
  }

  lastReadings(): Message[] {
    return [...this.#devices.values()].flatMap(({ last }) => (last ? [{ ...last }] : []));
  }

  /** The availability is retained, and must not say `online` when the next run starts without the device. */
  close(): void {
    for (const topic of this.#devices.keys()) this.#lose(topic);
  }

  #lose(topic: string): void {
    const device = this.#devices.get(topic);
    if (!device?.last) return;
    device.cancelExpiry?.();
    this.#devices.set(topic, { ...device, last: undefined });
    this.#send(availability(topic, false));
  }
}

function availability(topic: string, isOnline: boolean): Message {
  return { kind: "announcement", topic, payload: isOnline ? "online" : "offline" };
}
