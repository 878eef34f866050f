export interface Message {
  /** An announcement is retained, and only the newest on its topic matters. */
  readonly kind: "announcement" | "result" | "reading";
  readonly topic: string;
  readonly payload: string;
}

const MAX_WAITING = 5000;
const MAX_IN_FLIGHT = 20;

/** What the broker has not yet acknowledged. */
export class MessageQueue {
  readonly #announcements = new Map<string, Message>();
  readonly #waiting: Record<"result" | "reading", Message[]> = { result: [], reading: [] };
  readonly #inFlight = new Set<Message>();
  #dropped = 0;

  /** The readings and results that had to make room, since the start. */
  get dropped(): number {
    return this.#dropped;
  }

  /** The readings and results that are still here. */
  get pending(): number {
    return this.#waitingCount + [...this.#inFlight].filter(({ kind }) => kind !== "announcement").length;
  }

  get isEmpty(): boolean {
    return this.#announcements.size + this.#waitingCount + this.#inFlight.size === 0;
  }

  get #waitingCount(): number {
    return this.#waiting.result.length + this.#waiting.reading.length;
  }

  add(message: Message): void {
    if (message.kind === "announcement") this.#announcements.set(message.topic, { ...message });
    else this.#waiting[message.kind].push(message);
    while (this.#waitingCount > MAX_WAITING) {
      this.#waiting.reading.shift() ?? this.#waiting.result.shift();
      this.#dropped++;
    }
  }

  /** The next to send. There is none while many are unacknowledged, so a stalled socket holds little. */
  take(): Message | undefined {
    if (this.#inFlight.size >= MAX_IN_FLIGHT) return undefined;
    const [announcement] = this.#announcements.values();
    if (announcement) this.#announcements.delete(announcement.topic);
    const message = announcement ?? this.#waiting.result.shift() ?? this.#waiting.reading.shift();
    if (message) this.#inFlight.add(message);
    return message;
  }

  acknowledge(message: Message): void {
    this.#inFlight.delete(message);
  }

  /** After a lost connection, what was on its way goes first again. Announcements are made anew. */
  takeBack(): void {
    for (const message of [...this.#inFlight].reverse()) {
      if (message.kind !== "announcement") this.#waiting[message.kind].unshift(message);
    }
    this.#inFlight.clear();
    this.#announcements.clear();
  }
}
