// A 32 x 32 mat that fills a line of 2,000,000 baud, read by `btagent` through a pseudo-terminal.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { builtInProfile, createEncoder } from "@sattel/protocol";
import { usageOf } from "./radio-cpu/process-tree.js";
import { report } from "./support/report.js";

const BAUD = 2_000_000;
/** With its start and stop bit. */
const BITS_A_BYTE = 10;
/** One packet of full-speed USB. */
const CHUNK_BYTES = 64;
const IMAGES = 4000;
const TARGET_SHARE = 0.1;

const file = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Every cell is loaded, which makes the longest lines. The first two hold the image's number. */
function imageNumbered(number) {
  const values = Uint16Array.from({ length: 1024 }, (_, cell) => 100 + ((cell * 7 + number) % 150));
  values.set([number >> 7, number & 127]);
  return values;
}

function start(program, args) {
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"], timeout: 120_000 });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    child,
    send: (line) => child.stdin.write(`${line}\n`),
    next: async () => (await lines.next()).value,
  };
}

/** Counts the right lines, in their order, until the output ends. */
async function countRight(agent) {
  let [right, last] = [0, -1];
  for (let line = await agent.next(); line !== undefined; line = await agent.next()) {
    const [high, low] = line.split(",", 2).map(Number);
    const number = high * 128 + low;
    if (!(number > last && number < IMAGES) || line !== imageNumbered(number).join()) continue;
    right++;
    last = number;
  }
  return right;
}

/** Plays the stream to the reader that `argsFor` starts, once that has printed `ready`. */
async function measure(stream, argsFor, commandsFor, ready) {
  const line = start("python3", [file("serial/line.py"), stream, BAUD / BITS_A_BYTE, CHUNK_BYTES]);
  const path = await line.next();
  const reader = start(process.execPath, argsFor(path));
  reader.send(commandsFor(path));
  while (!(await reader.next()).includes(ready));
  const counting = countRight(reader);
  const cpuMs = () => usageOf(reader.child.pid).cpuMs;
  const [startedAt, cpuBefore] = [performance.now(), cpuMs()];
  line.send("play");
  const overrun = Number(await line.next());
  const share = (cpuMs() - cpuBefore) / (performance.now() - startedAt);
  await sleep(500);
  reader.child.kill();
  const right = await counting;
  line.child.stdin.end();
  return { share, overrun, lost: IMAGES - right };
}

const folder = mkdtempSync(join(tmpdir(), "sattel-serial-"));
try {
  const stream = join(folder, "stream.bin");
  const encoder = createEncoder(builtInProfile("jq-mat"), { byteStream: true });
  const frames = Array.from({ length: IMAGES }, (_, number) => encoder.encode(imageNumbered(number), 244));
  writeFileSync(stream, Buffer.concat(frames.flat()));

  const bare = await measure(
    stream,
    (path) => [file("serial/bare-reader.js"), path, BAUD],
    () => "",
    "open",
  );
  const { share, overrun, lost } = await measure(
    stream,
    (path) => [
      file("../apps/demo/bin/btagent.js"),
      "--transport",
      `serial:${path}@${BAUD}`,
      "--profile",
      "jq-mat",
    ],
    (path) => `scan\nnotify ${path}`,
    "Streaming",
  );
  const percent = (part) => `${(100 * part).toFixed(1)} % of a core`;
  report({
    work: "`btagent` on a 32 x 32 mat at 2,000,000 baud",
    baseline: `serialport's stream, only discarding the bytes: ${percent(bare.share)}`,
    measured: `${percent(share)}; ${lost} of ${IMAGES.toLocaleString("en")} images and ${overrun} bytes lost`,
    target: "Nothing lost; under 10 %",
    holds: lost === 0 && overrun === 0 && share < TARGET_SHARE,
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
