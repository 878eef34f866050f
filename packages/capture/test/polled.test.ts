import { capturing, decodeCapture, learnProfile, listenToAll, readCapture } from "@sattel/capture";
import { builtInProfile, toHex } from "@sattel/protocol";
import { ManualClock, SimRadio, simulatedMat } from "@sattel/transport-sim";
import { expect, it } from "vitest";

const TIMES = { intervalMs: 50, timeoutMs: 1000, pauseMs: 100 };

async function record(profile, options, byteStream = false) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  radio.add(simulatedMat({ name: "Mat", profile, byteStream }));
  const lines = [];
  const transport = capturing(radio.transport({ byteStream }), (line) => lines.push(line), {
    clock,
    reads: true,
  });
  await clock.runUntil(listenToAll(transport, { name: "Mat" }, { clock, durationMs: 4000, ...options }));
  const capture = readCapture(Buffer.from(lines.join("")));
  return {
    ...capture,
    images: decodeCapture(capture, profile, () => {}).images,
    timers: clock.pendingTimers,
  };
}

it("records a profile's start, its requests and its stop", async () => {
  const rows = builtInProfile("sensingtex-rows");
  const write = (hex) => [{ characteristic: "6e400002-b5a3-f393-e0a9-e50e24dcca9e", hex }];
  const poll = { ...rows.device.poll, intervalMs: 50 };
  const profile = { ...rows, device: { ...rows.device, poll, start: write("01"), stop: write("00") } };
  const { writes, images, timers } = await record(profile, { profile });
  expect(writes.map(({ value }) => toHex(value)).join("")).toMatch(/^01(53){80}00$/);
  expect({ images, timers }).toEqual({ images: 80, timers: 0 });
});

it("polls a mat of unknown format after each pause, and learns it from a byte stream", async () => {
  const profile = builtInProfile("snowboard");
  const capture = await record(profile, { poll: { ...profile.device.poll, ...TIMES } }, true);
  expect(capture.device.byteStream).toBe(true);
  expect(capture.writes).toHaveLength(40);
  const learned = learnProfile({ ...capture, writes: [] }, { builtIn: false }).profile;
  expect(learned).toMatchObject({ grid: profile.grid, framing: { boundary: "anywhere" } });
  expect(learned.device).toEqual({ name: "Mat", pair: false, start: [], stop: [] });
});

it("records the answers to reads as packets", async () => {
  const profile = builtInProfile("abalancer");
  const { characteristic } = profile.device;
  const { packets, images, writes } = await record(profile, {
    poll: { by: "read", characteristic, ...TIMES },
  });
  expect({ images, writes }).toEqual({ images: 81, writes: [] });
  expect(packets[0]).toMatchObject({ characteristic, read: true });
});
