import { nobleTransport } from "@sattel/transport-noble";
import { expect, onTestFinished } from "vitest";
import { pretendPlatform } from "../support.ts";
import { Controller } from "./controller.ts";
import { Device } from "./device.ts";

export const FORKS = ["@abandonware/noble", "@stoprocent/noble"];

/** A transport on a real noble, a controller and two devices. */
export function openBench(fork, { device: traits, generation, ...options } = {}) {
  const device = new Device("First", "00:00:5e:00:53:01", traits);
  const secondDevice = new Device("Second", "00:00:5e:00:53:02");
  const controller = new Controller([device, secondDevice], generation);
  const transport = nobleTransport({ noble: controller.url("noble.js", fork), ...options });
  return { controller, device, secondDevice, transport };
}

/** The same, closed after the test. */
export function bench(fork, options) {
  pretendPlatform("linux");
  const made = openBench(fork, options);
  onTestFinished(async () => {
    await made.transport.close();
    made.controller.close();
  });
  return made;
}

/** The same, with a link to the first device. */
export async function linked(fork, options) {
  const made = bench(fork, options);
  return { ...made, link: await made.transport.connect(made.device.id) };
}

export const eventually = (look) => expect.poll(look, { timeout: 30_000, interval: 5 });

/** Subscribes, and returns the list that the first byte of each value is added to. */
export async function collect(link, characteristic) {
  const heard = [];
  await link.subscribe(characteristic, (value) => heard.push(value[0]));
  return heard;
}

export const packets = (...firstBytes) => firstBytes.map((byte) => Uint8Array.of(byte));

/** Scans until a device that `matches` is heard. */
export async function hear(transport, matches) {
  const stop = new AbortController();
  const heard = [];
  const onAdvertisement = (device) => {
    if (!matches(device)) return;
    heard.push(device);
    stop.abort();
  };
  await transport.scan({ durationMs: 30_000, signal: stop.signal, onAdvertisement }).catch((error) => {
    if (heard.length === 0) throw error;
  });
  return heard[0];
}
