import { warn } from "../cli/output.ts";
import type { Closers } from "../closers.ts";
import type { Publisher } from "../mqtt/index.ts";
import type { MqttOptions } from "./options.ts";

/** MQTT is loaded only when it is asked for. */
export async function publisherFor(
  { mqtt, station }: MqttOptions,
  role: string,
  parts: Closers,
): Promise<Publisher | undefined> {
  if (mqtt === undefined) return undefined;
  const { openPublisher } = await import("../mqtt/index.ts");
  return parts.add(await openPublisher(mqtt, { ...(station !== undefined && { station }), role, warn }));
}
