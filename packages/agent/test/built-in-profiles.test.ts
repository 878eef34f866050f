import { builtInProfiles, maxSample } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { bench } from "./bench.ts";

const IMAGES = 12;

const cases = builtInProfiles().flatMap((profile) => [
  { name: profile.name, link: "Bluetooth", profile, byteStream: false },
  ...(profile.device.baud ? [{ name: profile.name, link: "a serial port", profile, byteStream: true }] : []),
]);

describe.each(cases)("$name over $link", ({ profile, byteStream }) => {
  const cells = profile.grid.cols * profile.grid.rows;
  const most = Math.min(maxSample(profile), 3000);
  const stream = (mat) =>
    bench({ mats: [{ profile, byteStream, ...mat }], radio: { byteStream }, profiles: [profile] }).send(
      "scan\nnotify SmartCover A\n",
      3000,
    );

  it("brings the mat's images to the agent's lines, up to the last", async () => {
    const sent = Array.from({ length: IMAGES }, (_, n) =>
      Array.from({ length: cells }, (_, cell) => (cell % 5 ? (cell * 7 + n * 31) % (most + 1) : 0)),
    );
    const { images, gist } = await stream({ source: () => sent.map((image) => Uint16Array.from(image)) });
    // A format with nothing but an end mark cannot show that its first image is whole.
    expect([sent, sent.slice(1)]).toContainEqual(images);
    expect(gist).toEqual(["list", "Unexpected disconnect"]);
  });

  it("carries the simulated rider", async () => {
    const { images, gist } = await stream({ source: undefined });
    expect({ gist, enough: images.length > 20 }).toEqual({ gist: ["list"], enough: true });
    expect(images.every((image) => image.length === cells && image.some(Boolean))).toBe(true);
  });
});
