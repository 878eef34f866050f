import type { Publisher, PublisherOptions } from "@sattel/mqtt";
import { warn } from "../cli/output.ts";
import { VERSION } from "../version.ts";
import type { Closers } from "./closers.ts";

export interface MqttOptions {
  /** The URL of a broker to publish to. Its password may be in the variable `SATTEL_MQTT_PASSWORD`. */
  readonly mqtt?: string | undefined;
  /** This station's name in the topics. By default the host's. */
  readonly station?: string | undefined;
}

/** The MQTT code is loaded only when a broker is given. */
export async function publisherFor(
  { mqtt, station }: MqttOptions,
  role: string,
  parts: Closers,
  classes?: PublisherOptions["classes"],
): Promise<Publisher | undefined> {
  if (mqtt === undefined) return undefined;
  const { openPublisher } = await import("@sattel/mqtt");
  const password = process.env.SATTEL_MQTT_PASSWORD;
  return parts.add(await openPublisher(mqtt, { station, role, password, classes, version: VERSION, warn }));
}
