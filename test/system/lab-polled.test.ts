import { expect, it, onTestFinished } from "vitest";
import { btagent, REAL_TRANSPORTS, streamInLab, testImages, writeTemporary } from "./support/lab.ts";

const CHARACTERISTIC = "2156af88-fbd2-4b37-bfd9-5c2c7c293d5a";
const images = testImages(10, 16 * 16, 2 ** 16);

const asHex = (image) => Buffer.from(image.flatMap((value) => [value & 0xff, value >> 8])).toString("hex");

// An image is 512 bytes, the longest value that a characteristic can have. At this MTU it comes in three parts.
it.each(REAL_TRANSPORTS)("btagent polls a mat that only answers reads, over %s", async (transport) => {
  const values = writeTemporary("values.txt", images.map(asHex).join("\n"));
  onTestFinished(values.remove);
  const [{ code, rounds }] = await streamInLab({
    mat: ["lab/polled-mat.py", CHARACTERISTIC, values.path],
    agent: [...btagent(transport), "--profile", "abalancer"],
    images: images.length,
    mtu: 185,
  });
  const [{ messages, images: lines }] = rounds;
  expect(messages.filter(({ btevent }) => btevent !== "debug")).toEqual([{ btevent: "disconnected" }]);
  // More may come before the agent has read "stop".
  expect(lines.length).toBeGreaterThanOrEqual(images.length);
  expect(lines).toEqual(lines.map((_, n) => images[n % images.length].join()));
  expect(code).toBe(0);
});
