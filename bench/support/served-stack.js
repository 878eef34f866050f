// The layers of `sattel serve`, on a simulated mat that sends numbered images.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inProcessAgent } from "@sattel/agent";
import { saddleApplication, sitbonesApplication } from "@sattel/app-api";
import { startServer } from "@sattel/app-api/server";
import { openStore } from "@sattel/app-api/sqlite";
import { BTSattel } from "@sattel/interface";
import { SimRadio, simulatedMat } from "@sattel/transport-sim";
import { numberedImages } from "./numbered-images.js";

/** Milliseconds on the monotonic clock that all processes share. */
export const now = () => Number(process.hrtime.bigint()) / 1e6;

/** A folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sattel-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function until(what, isDone, seconds) {
  const deadline = now() + 1000 * seconds;
  while (!isDone()) {
    assert(now() < deadline, `Waited ${seconds} s for ${what}`);
    await sleep(50);
  }
}

/** `arrivals[n]` is when the transport handed over the last packet of image n. The mat waits for `start`. */
export async function serveStack({ rateHz, file = join(scratchFolder(), "sattel.db"), pageFolder }) {
  const { transport, arrivals } = stampedMat(rateHz);
  const store = openStore(file);
  const sattel = new BTSattel({ agent: inProcessAgent({ transport, scanMs: 100 }), reconnect: true });
  const saddle = saddleApplication({ sattel, store });
  const applications = [saddle, sitbonesApplication({ sattel })];
  const server = await startServer({ applications, port: 0, host: "127.0.0.1", token: false, pageFolder });
  return {
    url: server.url,
    socketUrl: `${server.url.replace("http", "ws")}/apps/saddle`,
    arrivals,
    start: () => sattel.tryConnect(),
    async close() {
      for (const part of [server, ...applications, sattel, store, transport]) await part.close();
    },
  };
}

function stampedMat(rateHz) {
  const imageAt = numberedImages();
  const arrivals = [];
  let number = -1;
  function* source() {
    while (true) yield imageAt(++number);
  }
  const radio = new SimRadio();
  radio.add(simulatedMat({ source, rateHz }));
  const transport = radio.transport();
  // The simulator delivers all packets of an image before it asks for the next.
  const stamped = (listener) => (packet) => {
    arrivals[number] = now();
    listener(packet);
  };
  const connect = transport.connect.bind(transport);
  transport.connect = async (...parameters) => {
    const link = await connect(...parameters);
    const subscribe = link.subscribe.bind(link);
    link.subscribe = (characteristic, listener, ...rest) =>
      subscribe(characteristic, stamped(listener), ...rest);
    return link;
  };
  return { transport, arrivals };
}
