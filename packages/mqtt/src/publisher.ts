import { hostname } from "node:os";
import type { Application, SaddleEvent } from "@sattel/app-api";
import type { Reading, ReadingSource } from "@sattel/devices";
import { parseBrokerUrl } from "./address.ts";
import { Broker } from "./broker.ts";
import { type Clock, systemClock } from "./clock.ts";
import { Discovery, type Source } from "./discovery.ts";
import { MqttError } from "./mqtt-error.ts";
import { resultListener } from "./results.ts";
import { stationTopic, topicLevel } from "./topics.ts";

export interface PublisherOptions {
  /** By default the host name. */
  readonly station?: string | undefined;
  /** Tells apart two programs on one station: "serve", or the device that is read. */
  readonly role: string;
  /** For a URL that holds none. */
  readonly password?: string | undefined;
  /** Of the program, as Home Assistant shows it. */
  readonly version?: string | undefined;
  readonly clock?: Clock | undefined;
  /** Told when the broker is away or refuses. Defaults to `console.error`. */
  readonly warn?: ((text: string) => void) | undefined;
}

export interface Publisher {
  reading(device: ReadingSource, reading: Reading): void;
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
    clock = systemClock,
    warn = console.error,
  } = options;
  if (station.trim() === "") throw new MqttError("The station's name is empty.");
  const address = parseBrokerUrl(url, password);
  // Loaded here, so that a run without a broker does not pay for it.
  const { connect } = await import("mqtt");
  const statusTopic = stationTopic(station, "status", role);
  const discovery = new Discovery(statusTopic, version);
  const announcements = () => discovery.all();
  const broker = new Broker({ address, statusTopic, connect, clock, announcements, warn });
  const stamp = () => ({ format_version: 1, time: new Date().toISOString(), station });

  return {
    reading(device, { values, units, partial }) {
      const { name, driver, simulated } = device;
      const envelope = { ...stamp(), device: name, driver, simulated, units, partial };
      // A past day is not the device's state, so Home Assistant must not see it.
      const isHistory = "days_ago" in values;
      const source = sourceOf(station, device, isHistory ? "history" : "reading", values.device_id);
      if (!isHistory) {
        const own = Object.entries(values).filter(([key]) => !Object.hasOwn(envelope, key));
        const fresh = discovery.learn(source, { values: Object.fromEntries(own), units });
        for (const message of fresh) broker.send(message);
      }
      const payload = JSON.stringify({ ...values, ...envelope });
      broker.send({ kind: "reading", topic: source.stateTopic, payload });
    },
    follow: (saddle) =>
      saddle.onEvent(
        resultListener((topic, fields) => {
          const payload = JSON.stringify({ ...stamp(), ...fields });
          broker.send({ kind: "result", topic: stationTopic(station, topic), payload });
        }),
      ),
    close: () => broker.close(),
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
  };
}
