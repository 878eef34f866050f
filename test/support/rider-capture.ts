import { createEncoder, parseProfile, toHex } from "@sattel/protocol";
import { createRider } from "@sattel/transport-sim";

/** A constructed format that no built-in profile reads. */
export const UNKNOWN_FORMAT = parseProfile({
  format: "sattel-profile",
  version: 1,
  name: "unknown",
  device: {
    name: "SmartCover-TEST",
    service: "6e400001-b5a3-f393-e0a9-e50e24dcca9e",
    characteristic: "6e400003-b5a3-f393-e0a9-e50e24dcca9e",
  },
  grid: { cols: 16, rows: 28 },
  framing: {
    boundary: "packet",
    header: [
      { type: "constant", hex: "c35a" },
      { type: "counter", size: 1 },
    ],
    trailer: [{ type: "checksum", kind: "crc16-modbus" }],
  },
  samples: { type: "u16be" },
});

/** The text of a capture of `images` at 20 a second, and the lines that they print as. */
export function captureOf(profile, images) {
  const { service, characteristic } = profile.device;
  const encoder = createEncoder(profile);
  const packets = images.flatMap((image, n) =>
    encoder.encode(image, 244).map((packet) => ({ t: n * 50, service, characteristic, hex: toHex(packet) })),
  );
  const header = { format: "sattel-capture", version: 1, device: { name: "SmartCover-TEST" } };
  return {
    text: [header, ...packets].map((line) => `${JSON.stringify(line)}\n`).join(""),
    lines: images.map((image) => image.join()),
  };
}

export function riderCapture(profile, count) {
  const rider = createRider({ grid: profile.grid });
  return captureOf(
    profile,
    Array.from({ length: count }, (_, n) => rider.image(n / 20)),
  );
}
