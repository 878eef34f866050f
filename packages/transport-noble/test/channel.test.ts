import { expect, it } from "vitest";
import { ReportBatcher } from "../src/channel/report-batcher.ts";
import { frameReader } from "../src/channel/report-frames.ts";
import { heldClock } from "./support.ts";

/** An batcher whose bytes reach a reader in pieces of `size`, through one buffer that is used again. */
function channel(size = 65_536) {
  const clock = { ...heldClock(), time: 0, now: () => clock.time };
  const [received, writes] = [[], []];
  const read = frameReader({
    notification: (...parts) => received.push(parts),
    receive: (report) => received.push(report),
  });
  const buffer = Buffer.alloc(size);
  const batcher = new ReportBatcher((frames, onSent) => {
    const before = received.length;
    for (let at = 0; at < frames.length; at += size) read(buffer.subarray(0, frames.copy(buffer, 0, at)));
    writes.push(received.length - before);
    onSent();
  }, clock);
  return { clock, batcher, received, writes };
}

it.each([1, 5, 13, 4_096])(
  "keeps values and reports whole and in order when the bytes come %i at a time",
  (size) => {
    const { batcher, received } = channel(size);
    const sent = Array.from({ length: 60 }, (_, n) => [
      1 + (n % 3),
      n,
      new Uint8Array((n * 97) % 513).fill(n),
    ]);
    for (const notification of sent) batcher.notify(...notification);
    batcher.post({ kind: "pong" });
    expect(received).toEqual([...sent, { kind: "pong" }]);
  },
);

it("sends a lone notification at once, and a burst in one write within 8 ms", () => {
  const { clock, batcher, writes } = channel();
  for (const count of [1, 1, 4, 4, 1, 1]) {
    clock.time += 100;
    for (let n = 0; n < count; n++) batcher.notify(1, 0, Uint8Array.of(n));
    if (clock.fire(8) > 0) writes.push("after 8 ms");
  }
  expect(writes).toEqual([1, 1, 1, 3, "after 8 ms", 4, "after 8 ms", 1, "after 8 ms", 1]);
});
