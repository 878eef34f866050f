import { createDecoder, referenceProfile } from "@sattel/protocol";
import { ManualClock, SimRadio } from "@sattel/transport-sim";

export const bytes = (...values) => Uint8Array.from(values);

export function bench(definition, { seed = 1, ...options } = {}) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock, seed });
  const device = radio.add(definition);
  const transport = radio.transport(options);
  const connect = () => transport.connect(device.id);
  const scan = (durationMs = 500) => clock.runUntil(transport.scan({ durationMs }));
  return { clock, radio, device, transport, connect, scan };
}

/** Pairs and subscribes, and collects what the real decoder makes of the packets. */
export async function watchMat(link, profile = referenceProfile) {
  const images = [];
  const decoder = createDecoder(profile, (values) => images.push(values));
  await link.pair();
  const subscription = await link.subscribe({ uuid: profile.device.characteristic }, (packet) =>
    decoder.push(packet),
  );
  return { images, subscription };
}
