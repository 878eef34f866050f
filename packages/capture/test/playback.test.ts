import { readFileSync } from "node:fs";
import { decodeCapture, listenToAll, readCapture, replayTransport } from "@sattel/capture";
import { createEncoder, parseProfile, referenceProfile, withGrid } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";
import { ManualClock } from "@sattel/transport-sim";
import { describe, expect, it } from "vitest";
import { describeWithData } from "../../../test/support/shared-data.ts";

const captureOf = (packets, device = {}) => ({ device, packets, writes: [], notices: [] });
const packet = (t, byte, more = {}) => ({ t, handle: 3, value: Uint8Array.of(byte), ...more });

function decoded(capture, profile) {
  const images = [];
  const stats = decodeCapture(capture, profile, (values) => images.push(values.join()));
  return { images, stats };
}

describe("decoding a capture", () => {
  const profile = withGrid(referenceProfile, { cols: 2, rows: 2 });
  const { service, characteristic } = profile.device;
  const image = (first, where) =>
    createEncoder(profile)
      .encode([first, 2, 3, 4], 12)
      .map((value) => ({ t: 0, value, ...where }));

  it("reads the profile's characteristic, and names those that are there instead", () => {
    const other = image(9, { service, characteristic: canonicalUuid("2a19") });
    expect(decoded(captureOf([...other, ...image(1, { service, characteristic })]), profile).images).toEqual([
      "1,2,3,4",
    ]);
    expect(() => decoded(captureOf(other), profile)).toThrow(/nothing from 5a77.*only from .*2a19/);
  });

  it("finds the stream that yields images where UUIDs are unknown", () => {
    const noise = Array.from({ length: 9 }, (_, t) => packet(t, t));
    expect(decoded(captureOf([...noise, ...image(1, { handle: 8 })]), profile).images).toEqual(["1,2,3,4"]);
  });

  it("never joins two links, though it follows a handle that moved", () => {
    const [start] = image(1, { characteristic, handle: 3, link: 0 });
    const [, end] = image(1, { characteristic, handle: 5, link: 1 });
    const capture = captureOf([
      ...image(6, { characteristic, handle: 3 }),
      start,
      end,
      ...image(7, { characteristic, handle: 5, link: 1 }),
    ]);
    expect(decoded(capture, profile).images).toEqual(["6,2,3,4", "7,2,3,4"]);
  });
});

describe("replaying a capture", () => {
  const ride = captureOf([packet(500, 1), packet(520, 9, { handle: 7 }), packet(540, 2), packet(600, 3)], {
    name: "Mat",
  });

  function stage(capture, options = {}) {
    const clock = new ManualClock();
    const transport = replayTransport(capture, { clock, ...options });
    return async (more = {}) => {
      const heard = [];
      const onPacket = ({ t, value }) => heard.push(`${value}@${t}`);
      const end = await clock.runUntil(listenToAll(transport, {}, { clock, onPacket, ...more }));
      await clock.advance(0);
      expect(clock.pendingTimers).toBe(0);
      return { heard: heard.join(" "), ...end };
    };
  }

  it("keeps its timing and name, drops the link at its end, and starts over", async () => {
    const listen = stage(ride);
    for (const _ of [1, 2]) {
      expect(await listen()).toMatchObject({
        heard: "1@0 9@20 2@40 3@100",
        device: { name: "Mat" },
        lost: { code: "link-lost" },
      });
    }
  });

  it("loops, at another speed", async () => {
    const { heard, lost } = await stage(ride, { loop: true, speed: 2 })({ durationMs: 90 });
    expect({ heard, lost }).toEqual({ heard: "1@0 9@10 2@20 3@50 1@75 9@85", lost: undefined });
  });

  it("waits only for the reader at infinite speed", async () => {
    let asked = 0;
    const { heard } = await stage(ride, { speed: Infinity, ready: async () => void asked++ })();
    expect({ heard, asked }).toEqual({ heard: "1@0 2@0 3@0 9@0", asked: 4 });
  });

  it("gives each of its links a connection of its own", async () => {
    const listen = stage(captureOf([packet(0, 1), packet(9000, 2, { link: 1 })]));
    for (const heard of ["1@0", "2@0", "1@0"]) expect(await listen()).toMatchObject({ heard });
  });

  it("takes from a profile the UUIDs that it lacks, and accepts that profile's writes", async () => {
    const start = [{ characteristic: "ffe2", hex: "01" }];
    const profile = { ...referenceProfile, device: { ...referenceProfile.device, start } };
    expect(await stage(captureOf([packet(0, 1)]), { profile })({ writes: start })).toMatchObject({
      device: { name: "SmartCover-SIM" },
      subscribed: [{ uuid: profile.device.characteristic }],
    });
  });
});

describeWithData("a file written by btmon", (path) => {
  it("decodes to the lines that the recorded agent printed", () => {
    const capture = readCapture(readFileSync(path("data/captures/bleak-agent.btsnoop")));
    const profile = parseProfile({
      format: "sattel-profile",
      version: 1,
      name: "lab",
      device: { name: "*", characteristic: "6e400003-b5a3-f393-e0a9-e50e24dcca9e" },
      grid: { cols: 16, rows: 28 },
      framing: {
        boundary: "anywhere",
        header: [
          { type: "constant", hex: "efbe" },
          { type: "counter", size: 2 },
        ],
      },
      samples: { type: "u16le" },
    });
    const printed = readFileSync(path("data/captures/bleak-agent.log"), "utf8").match(/^\d.*$/gm);
    expect(capture).toMatchObject({
      device: { name: "SmartCover-TEST", paired: true },
      writes: [],
      notices: [],
    });
    expect(decoded(capture, profile).images).toEqual(printed);
  });
});
