import { writeSync } from "node:fs";
import { PassThrough, Writable } from "node:stream";
import { runAgent } from "@sattel/agent/node";
import { ManualClock, SimRadio, simulatedMat } from "@sattel/transport-sim";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { counting } from "./bench.ts";

vi.mock("node:fs", async (original) => ({ ...(await original()), writeSync: vi.fn() }));

const FD = 99;

/** The descriptor takes as many bytes as `rooms` says in turn. The stream takes all, but `lateMs` later. */
async function stream({ outputFd, rooms = [Infinity], lateMs = 0, ms = 400 }) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  radio.add(simulatedMat({ source: counting, rateHz: 100 }));
  const seen = { text: "", direct: 0, streamed: 0, backlog: 0 };
  vi.mocked(writeSync).mockImplementation((fd, bytes) => {
    expect(fd).toBe(FD);
    const taken = bytes.subarray(0, rooms[seen.direct++ % rooms.length]);
    if (taken.length === 0) throw Object.assign(new Error("The pipe is full"), { code: "EAGAIN" });
    seen.text += Buffer.from(taken);
    return taken.length;
  });
  const output = new Writable({
    write(chunk, _, done) {
      seen.streamed++;
      clock.after(lateMs, () => {
        seen.text += chunk;
        done();
      });
    },
  });
  const input = new PassThrough();
  const done = runAgent({ transport: radio.transport(), clock, input, output, outputFd, scanMs: 200 });
  input.write("scan\nnotify SmartCover-SIM\n");
  await clock.advance(ms);
  seen.backlog = output.writableLength;
  input.end();
  await clock.runUntil(done);
  return seen;
}

test("lines go straight to a descriptor that has room", async () => {
  const [plain, direct] = [await stream({}), await stream({ outputFd: FD })];
  expect(plain.streamed).toBeGreaterThan(10);
  expect([plain.direct, direct.streamed, direct.text]).toEqual([0, 0, plain.text]);
});

test("every byte arrives once and in order, however little the descriptor takes", async () => {
  const { text } = await stream({});
  const rooms = fc.array(fc.oneof(fc.constantFrom(0, Infinity), fc.nat(1500)), { minLength: 1 });
  const agrees = async (rooms, lateMs) => {
    expect((await stream({ outputFd: FD, rooms, lateMs })).text).toBe(text);
  };
  await fc.assert(fc.asyncProperty(rooms, fc.nat(25), agrees), { seed: 3, numRuns: 15 });
});

test("a full descriptor is tried once, and costs bounded memory", async () => {
  const { direct, backlog } = await stream({ outputFd: FD, rooms: [0], lateMs: 60_000, ms: 19_000 });
  expect(direct).toBe(1);
  expect(backlog / 2 ** 20).toBeCloseTo(1, 1);
});
