// https://www.home-assistant.io/integrations/mqtt/#mqtt-discovery
import type { Reading } from "@sattel/devices";
import type { SensorClasses } from "./classes.ts";
import { entitiesOf } from "./entities.ts";
import type { Message } from "./message-queue.ts";
import { topicLevel } from "./topics.ts";

export const HOME_ASSISTANT_STATUS = "homeassistant/status";
const MAX_ENTITIES = 2000;

/** One device as Home Assistant lists it. */
export interface Source {
  readonly id: string;
  readonly name: string;
  readonly model: string;
  readonly stateTopic: string;
  readonly availabilityTopic: string;
}

/** Learns the entities from the readings, since only they tell which fields a device has. */
export class Discovery {
  readonly #statusTopic: string;
  readonly #version: string | undefined;
  readonly #classes: Readonly<Record<string, SensorClasses>>;
  readonly #known = new Map<string, Message>();

  constructor(
    statusTopic: string,
    version: string | undefined,
    classes: Readonly<Record<string, SensorClasses>>,
  ) {
    this.#classes = classes;
    this.#version = version;
    this.#statusTopic = statusTopic;
  }

  all(): Iterable<Message> {
    return this.#known.values();
  }

  /** Gives the announcements of the entities that are new. */
  learn(source: Source, { values, units }: Pick<Reading, "values" | "units">): Message[] {
    const fresh: Message[] = [];
    const entities = Object.entries(values).flatMap(([key, value]) =>
      entitiesOf(key, value, units[key], this.#classes[key]),
    );
    for (const { component, id, config } of entities) {
      const uniqueId = `${source.id}_${topicLevel(source.model)}_${id}`;
      const topic = `homeassistant/${component}/${uniqueId}/config`;
      if (this.#known.has(topic) || this.#known.size >= MAX_ENTITIES) continue;
      const payload = JSON.stringify({
        ...config,
        unique_id: uniqueId,
        state_topic: source.stateTopic,
        // The program must be running, and the device must answer.
        availability: [{ topic: this.#statusTopic }, { topic: source.availabilityTopic }],
        availability_mode: "all",
        device: { identifiers: [source.id], name: source.name, model: source.model },
        origin: { name: "Sattel", sw_version: this.#version },
      });
      const message: Message = { kind: "announcement", topic, payload };
      this.#known.set(topic, message);
      fresh.push(message);
    }
    return fresh;
  }
}
