import { hostname } from "node:os";
import type { Application, SaddleEvent } from "@sattel/app-api";
import type { Reading, ReadingSource } from "@sattel/devices";
import { parseBrokerUrl } from "./address.ts";
import { Broker } from "./broker.ts";
import { checkClasses, type SensorClasses } from "./classes.ts";
import { type Clock, systemClock } from "./clock.ts";
import { Discovery, type Source } from "./discovery.ts";
import { MqttError } from "./mqtt-error.ts";
import { Presence } from "./presence.ts";
import { resultListener } from "./results.ts";
import { stationTopic, topicLevel } from "./topics.ts";

/** Home Assistant subscribes to an entity only after it has read the announcement, and misses what comes before. */
const SUBSCRIBING_MS = 2000;

export interface PublisherOptions {
  /** By default the host name. */
  readonly station?: string | undefined;
  /** Tells apart two programs on one station: "serve", or the device that is read. */
  readonly role: string;
  /** For a URL that holds none. */
  readonly password?: string | undefined;
  /** Of the program, as Home Assistant shows it. */
  readonly version?: string | undefined;
  /** Home Assistant's classes for some keys, in place of those that their names and units suggest. */
  readonly classes?: Readonly<Record<string, SensorClasses>> | undefined;
  readonly clock?: Clock | undefined;
  /** Told when the broker is away or refuses. Defaults to `console.error`. */
  readonly warn?: ((text: string) => void) | undefined;
}

export interface Publisher {
  reading(device: ReadingSource, reading: Reading): void;
  /** Makes the entities of this device, and of those behind it, unavailable until its next reading. */
  lost(deviceId: string): void;
  /** Publishes the figures of each new result, and each `stored`. Returns the function that stops it. */
  follow(saddle: Application<SaddleEvent>): () => void;
  /** Sends what waits, within a deadline, says offline, and warns of how many messages were never delivered. */
  close(): Promise<void>;
}

/** Does not wait for the broker: messages queue until it is there. */
export async function openPublisher(url: string, options: PublisherOptions): Promise<Publisher> {
  const {
    station = hostname(),
    role,
    password,
    version,
    classes = {},
    clock = systemClock,
    warn = console.error,
  } = options;
  if (station.trim() === "") throw new MqttError("The station's name is empty.");
  checkClasses(classes);
  const address = parseBrokerUrl(url, password);
  // Loaded here, so that a run without a broker does not pay for it.
  const { connect } = await import("mqtt");
  const statusTopic = stationTopic(station, "status", role);
  const discovery = new Discovery(statusTopic, version, classes);
  const presence = new Presence(clock, (message) => broker.send(message));
  const announcements = () => [...discovery.all(), ...presence.announcements()];
  let cancelRepeat = (): void => {};
  function onHomeAssistantStart(): void {
    cancelRepeat();
    cancelRepeat = clock.after(SUBSCRIBING_MS, () => {
      for (const message of presence.lastReadings()) broker.send(message);
    });
  }
  const broker = new Broker({
    address,
    statusTopic,
    connect,
    clock,
    announcements,
    onHomeAssistantStart,
    warn,
  });
  const stamp = () => ({ format_version: 1, time: new Date().toISOString(), station });

  return {
    reading(device, { values, units, partial, raw }) {
      const { name, driver, simulated } = device;
      const envelope = { ...stamp(), device: name, driver, simulated, units, partial };
      // A past day is not the device's state, so Home Assistant must not see it.
      const isHistory = "days_ago" in values;
      const source = sourceOf(station, device, isHistory ? "history" : "reading", values.device_id);
      const message = {
        kind: "reading",
        topic: source.stateTopic,
        payload: JSON.stringify({ ...values, ...envelope }),
      } as const;
      if (!isHistory) {
        const own = Object.entries(values).filter(([key]) => !Object.hasOwn(envelope, key));
        const fresh = discovery.learn(source, { values: Object.fromEntries(own), units });
        for (const announcement of fresh) broker.send(announcement);
        // Only a notification has a packet of its own.
        presence.hear(source.availabilityTopic, device.id, message, raw === undefined);
      }
      broker.send(message);
    },
    lost: (deviceId) => presence.loseLink(deviceId),
    follow: (saddle) =>
      saddle.onEvent(
        resultListener((topic, fields) => {
          const payload = JSON.stringify({ ...stamp(), ...fields });
          broker.send({ kind: "result", topic: stationTopic(station, topic), payload });
        }),
      ),
    close() {
      presence.close();
      return broker.close().finally(() => cancelRepeat());
    },
  };
}

/** Each Modbus address behind one dongle or wire is a device of its own. */
function sourceOf(station: string, device: ReadingSource, branch: string, address: unknown): Source {
  const behind = typeof address === "number" ? [`${address}`] : [];
  const name = [device.name.trim() || device.id, ...behind.map((n) => `#${n}`)];
  return {
    id: ["sattel", station, device.id, ...behind].map(topicLevel).join("_"),
    name: [...name, ...(device.simulated ? ["(simulated)"] : [])].join(" "),
    model: device.driver,
    stateTopic: stationTopic(station, branch, device.id, device.driver, ...behind),
    availabilityTopic: stationTopic(station, "available", device.id, device.driver, ...behind),
  };
}
