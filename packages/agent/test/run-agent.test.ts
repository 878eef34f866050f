import { PassThrough, Writable } from "node:stream";
import { runAgent } from "@sattel/agent/node";
import { ManualClock, SimRadio, simulatedMat } from "@sattel/transport-sim";
import { expect, test } from "vitest";
import { counting, read } from "./bench.ts";

async function streaming(take = (done) => done()) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const mat = radio.add(simulatedMat({ source: counting, rateHz: 100 }));
  const lines = [];
  const input = new PassThrough();
  const output = new Writable({
    write(chunk, _, done) {
      if (chunk.length > 0) lines.push(String(chunk));
      take(done);
    },
  });
  const abort = new AbortController();
  const done = runAgent({ transport: radio.transport(), clock, input, output, signal: abort.signal });
  input.write("scan\nnotify SmartCover-SIM\n");
  await clock.advance(4000);
  expect(mat.connected).toBe(true);
  return { clock, mat, lines, input, output, abort, done };
}

test.each([
  ["quit", ({ input }) => input.write("quit\n")],
  ["the end of input", ({ input }) => input.end()],
  ["broken input", ({ input }) => input.destroy(new Error("EIO"))],
  ["an abort", ({ abort }) => abort.abort()],
])("%s closes the link and says so", async (_, end) => {
  const run = await streaming();
  end(run);
  await run.clock.runUntil(run.done);
  expect(read(run.lines).gist).toEqual(["list", "disconnected"]);
  expect([run.mat.connected, run.input.destroyed, run.clock.pendingTimers]).toEqual([false, true, 0]);
});

test("a closed output ends it without an error", async () => {
  const { output, clock, done, mat } = await streaming();
  output.destroy(Object.assign(new Error("write EPIPE"), { code: "EPIPE" }));
  await clock.runUntil(done);
  expect(mat.connected).toBe(false);
});

test("a reader that never reads costs bounded memory, and does not keep it from quitting", async () => {
  const { output, input, clock, done, mat } = await streaming(() => {});
  await clock.advance(15_000);
  expect(output.writableLength).toBeLessThan(1.1 * 2 ** 20);
  input.end();
  await clock.runUntil(done);
  expect(mat.connected).toBe(false);
});
