import { randomBytes } from "node:crypto";
import type { connect, MqttClient } from "mqtt";
import type { BrokerAddress } from "./address.ts";
import type { Clock } from "./clock.ts";
import { HOME_ASSISTANT_STATUS } from "./discovery.ts";
import { type Message, MessageQueue } from "./message-queue.ts";

const CONNECT_MS = 10_000;
const KEEPALIVE_S = 15;
const RETRY_MS = 1000;
const RETRY_REFUSED_MS = 30_000;
const FLUSH_MS = 3000;
/** CONNACK's codes for a bad user name or password, and for a client that is not authorised. */
const REFUSALS: readonly unknown[] = [4, 5];

interface BrokerOptions {
  readonly address: BrokerAddress;
  readonly statusTopic: string;
  readonly connect: typeof connect;
  readonly clock: Clock;
  /** Asked for at each connection, and when Home Assistant starts. */
  announcements(): Iterable<Message>;
  /** Called when Home Assistant starts, after the announcements are queued. */
  onHomeAssistantStart(): void;
  warn(text: string): void;
}

/** Keeps a connection up and empties the queue into it. Each attempt has its own client, which queues nothing. */
export class Broker {
  readonly #options: BrokerOptions;
  readonly #queue = new MessageQueue();
  readonly #clientId = `sattel${randomBytes(8).toString("hex")}`;
  readonly #troublesTold = new Set<"away" | "refused" | "full">();
  #client: MqttClient | undefined;
  #cancelRetry = (): void => {};
  #droppedTold = 0;
  #closed: Promise<void> | undefined;
  /** Set while closing. */
  #finish: (() => void) | undefined;
  #saidOffline = false;

  constructor(options: BrokerOptions) {
    this.#options = options;
    this.#connect();
  }

  send(message: Message): void {
    if (this.#closed) return;
    this.#queue.add(message);
    if (this.#queue.dropped > this.#droppedTold) {
      this.#tellOnce(
        "full",
        "is not keeping up or is away, and the queue is full. The oldest readings go first.",
      );
    }
    this.#pump();
  }

  close(): Promise<void> {
    this.#closed ??= this.#flush();
    return this.#closed;
  }

  async #flush(): Promise<void> {
    this.#cancelRetry();
    await new Promise<void>((resolve) => {
      const cancel = this.#options.clock.after(FLUSH_MS, resolve);
      this.#finish = () => {
        cancel();
        resolve();
      };
      if (this.#client) this.#pump();
      else if (this.#queue.pending > 0) this.#connect();
      else this.#finish();
    });
    const client = this.#client;
    this.#client = undefined;
    // Cut off without a goodbye, the broker publishes the last will.
    client?.end(true);
    client?.stream.destroy();
    const lost = this.#queue.dropped + this.#queue.pending;
    if (lost > 0) this.#tell(`never acknowledged ${messages(lost)}.`);
  }

  #connect(): void {
    const { address, statusTopic, connect } = this.#options;
    const { shown: _, ...target } = address;
    const client = connect({
      ...target,
      clientId: this.#clientId,
      keepalive: KEEPALIVE_S,
      connectTimeout: CONNECT_MS,
      reconnectPeriod: 0,
      will: { topic: statusTopic, payload: "offline", qos: 1, retain: true },
    });
    this.#client = client;
    let fault: (Error & { code?: unknown }) | undefined;
    client.on("error", (error) => {
      fault ??= error;
    });
    client.on("connect", () => this.#onConnect(client));
    client.on("message", (topic, payload, { retain }) => {
      if (!retain) this.#onNews(topic, payload.toString());
    });
    client.once("close", () => {
      if (this.#client === client) this.#onLoss(client, fault);
    });
  }

  #onConnect(client: MqttClient): void {
    const wasAway = this.#troublesTold.delete("away");
    if (this.#troublesTold.delete("refused") || wasAway) this.#tell("is connected now.");
    client.subscribe([HOME_ASSISTANT_STATUS, this.#options.statusTopic], () => {});
    this.#announce();
  }

  #onNews(topic: string, text: string): void {
    if (this.#saidOffline) return;
    // The will of an earlier run can be published long after this run has said that it is online.
    if (text === (topic === HOME_ASSISTANT_STATUS ? "online" : "offline")) this.#announce();
    if (topic === HOME_ASSISTANT_STATUS && text === "online") this.#options.onHomeAssistantStart();
  }

  #onLoss(client: MqttClient, fault: (Error & { code?: unknown }) | undefined): void {
    this.#client = undefined;
    client.end(true);
    this.#queue.takeBack();
    const isRefused = REFUSALS.includes(fault?.code);
    if (isRefused) {
      this.#tellOnce("refused", "refused the user name or password. Check the URL and SATTEL_MQTT_PASSWORD.");
    } else if (!this.#saidOffline) {
      const cause = fault?.message || fault?.code || "the connection ended";
      this.#tellOnce("away", `is out of reach (${cause}). Messages wait for it.`);
    }
    const wait = isRefused ? RETRY_REFUSED_MS : RETRY_MS;
    if (this.#finish) this.#finish();
    else this.#cancelRetry = this.#options.clock.after(wait, () => this.#connect());
  }

  #announce(): void {
    this.#setStatus("online");
    for (const message of this.#options.announcements()) this.#queue.add(message);
    this.#pump();
  }

  #setStatus(payload: "online" | "offline"): void {
    this.#queue.add({ kind: "announcement", topic: this.#options.statusTopic, payload });
  }

  #pump(): void {
    const client = this.#client;
    if (!client?.connected || client.disconnecting) return;
    if (this.#queue.isEmpty) this.#onEmpty(client);
    for (let message = this.#queue.take(); message; message = this.#queue.take()) {
      this.#publish(client, message);
    }
  }

  #publish(client: MqttClient, message: Message): void {
    client.publish(
      message.topic,
      message.payload,
      { qos: 1, retain: message.kind === "announcement" },
      (error) => {
        if (error || this.#client !== client) return;
        this.#queue.acknowledge(message);
        this.#pump();
      },
    );
  }

  #onEmpty(client: MqttClient): void {
    if (this.#troublesTold.delete("full")) {
      this.#tell(`has caught up. The full queue cost ${messages(this.#queue.dropped - this.#droppedTold)}.`);
      this.#droppedTold = this.#queue.dropped;
    }
    if (this.#saidOffline) client.end();
    else if (this.#finish) {
      this.#saidOffline = true;
      this.#setStatus("offline");
    }
  }

  #tellOnce(trouble: "away" | "refused" | "full", text: string): void {
    if (!this.#troublesTold.has(trouble)) this.#tell(text);
    this.#troublesTold.add(trouble);
  }

  #tell(text: string): void {
    this.#options.warn(`The MQTT broker ${this.#options.address.shown} ${text}`);
  }
}

function messages(count: number): string {
  return count === 1 ? "1 message" : `${count} messages`;
}
