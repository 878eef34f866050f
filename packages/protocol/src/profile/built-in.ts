import type { ProfileInput } from "./input.ts";
import { parseProfile } from "./parse.ts";
import type { MatProfile } from "./profile.ts";
import { referenceProfile } from "./reference.ts";

type Format = Omit<ProfileInput, "format" | "version" | "name" | "device"> & {
  readonly device: Omit<ProfileInput["device"], "name">;
};

const JQ_MARKER = "aa550399";

/** Other people's formats, read from their public firmware, SDKs and clients. None is Velometrik's. */
const FORMATS: Readonly<Record<string, Format>> = {
  "jq-mat": {
    source: "The Shroom SDK's guide and layouts",
    notes: [
      "JQ Industries (Juqiao) and Shroom 32 x 32 mats.",
      "The seat pad is mirrored, so it needs orientation.flipCols. The SDK's other layouts need another wiring.",
    ],
    device: { baud: 1_000_000 },
    grid: { cols: 32, rows: 32 },
    framing: { boundary: "anywhere", trailer: [{ type: "constant", hex: JQ_MARKER }] },
    samples: { type: "u8" },
    wiring: { rows: ["15-31", "14-0"] },
  },
  "jq-glove": {
    source: "github.com/tonyzhang-maschine/bendlab_arduino_master",
    checkedOn: "real-bytes",
    notes: [
      "JQ Industries' fabric sensors. The image is the 16 x 16 scan matrix, not the shape of a hand.",
      "Some firmware adds 24 bytes of motion data to each image, which the gap passes over.",
    ],
    device: { baud: 921_600 },
    grid: { cols: 16, rows: 16 },
    framing: {
      boundary: "anywhere",
      records: [
        {
          header: [
            { type: "constant", hex: JQ_MARKER },
            { type: "index", size: 1, first: 1 },
            { type: "skip", size: 1 },
          ],
          samples: 128,
          repeat: 2,
        },
      ],
      trailer: [{ type: "skip", size: 16 }],
      gap: 24,
    },
    samples: { type: "u8" },
  },
  wiresens: {
    source: "github.com/WiReSens-Toolkit/WiReSensToolkit-Arduino",
    notes: [
      "MIT's WiReSens toolkit. Its owner sets the grid, up to 32 x 32, and the number of samples in a packet.",
      "On the real device, load lowers the value. This profile passes values through; add a value map to invert them.",
    ],
    device: {
      service: "dc643f2d-a2f8-4a00-a964-e138b4d82fdb",
      characteristic: "1766324e-8b30-4d23-bff2-e5209c3d986f",
      baud: 250_000,
    },
    grid: { cols: 32, rows: 32 },
    framing: {
      boundary: "anywhere",
      packetSize: 247,
      packetPrefix: [
        { type: "skip", size: 1 },
        { type: "offset", size: 2 },
      ],
      packetSuffix: [{ type: "counter", size: 4 }],
      packetEnd: "7772",
    },
    samples: { type: "u16le" },
  },
  snowboard: {
    source: "github.com/kitronyx/snowboard",
    notes: [
      "Kitronyx Snowboard, over USB or Bluetooth Classic. Any byte asks for an image.",
      "That a row has 10 values and not 16 is assumed. If the map looks scrambled, try the grid 16x10.",
    ],
    device: { baud: 115_200, poll: { by: "write", hex: "41" } },
    grid: { cols: 10, rows: 16 },
    framing: { boundary: "anywhere" },
    samples: { type: "text", lineEnd: "\r\n", max: 255 },
  },
  vitac: {
    source: "github.com/binghao-huang/3D-ViTac_Tactile_Hardware",
    notes: ["The 3D-ViTac tactile sensor."],
    device: { baud: 2_000_000 },
    grid: { cols: 16, rows: 16 },
    framing: { boundary: "anywhere" },
    samples: {
      type: "text",
      separator: " ",
      trailingSeparator: true,
      lineEnd: "\r\n",
      max: 255,
      rows: { end: "\r\n\r\n" },
    },
  },
  flexitac: {
    source: "github.com/WT-MM/PyFlexiTac",
    notes: ["The FlexiTac tactile sensor."],
    device: { baud: 2_000_000 },
    grid: { cols: 32, rows: 12 },
    framing: { boundary: "anywhere", header: [{ type: "constant", hex: "aa55" }] },
    samples: { type: "u8" },
  },
  "sensingtex-rows": {
    source: "Two independent public clients, for 20 x 20 and 24 x 48 mats",
    notes: ["Mats that send a record for each column. That their maker is Sensing Tex is an inference."],
    device: { baud: 115_200, poll: { by: "write", hex: "53" } },
    grid: { cols: 20, rows: 20 },
    framing: {
      boundary: "anywhere",
      header: [
        { type: "constant", hex: "48" },
        { type: "skip", size: 2 },
      ],
      records: [
        {
          header: [
            { type: "constant", hex: "4d" },
            { type: "length", size: 1, counts: "samples" },
            { type: "index", size: 1 },
          ],
          trailer: [{ type: "constant", hex: "0a" }],
          repeat: "all",
        },
      ],
    },
    samples: { type: "u16le" },
    values: { invert: true, offset: 4096 },
    orientation: { transpose: true },
  },
  "sensingtex-sparse": {
    source: "github.com/filippopalumbo-cnr/sensingtex-fitness-mat-gui",
    notes: [
      "Sensing Tex Fitness Mat.",
      "The source throws the first point away, and so does this profile. It may have misread the real layout.",
    ],
    device: { baud: 115_200, poll: { by: "write", hex: "52" } },
    grid: { cols: 28, rows: 80 },
    framing: {
      boundary: "anywhere",
      header: [
        { type: "constant", hex: "4e0a" },
        { type: "length", size: 2, order: "be", counts: "samples" },
      ],
    },
    samples: {
      type: "u16be",
      points: [{ type: "value" }, { type: "row", size: 1 }, { type: "col", size: 1 }],
      skipPoints: 1,
    },
  },
  "sensitronics-rle": {
    source: "A public copy of the receiver in Sensitronics' matrix tutorial",
    notes: ["The tutorial's compressed form, which many home-built mats copy. The sketch sets the grid."],
    device: { baud: 115_200 },
    grid: { cols: 10, rows: 16 },
    framing: { boundary: "anywhere", trailer: [{ type: "constant", hex: "ff" }] },
    samples: { type: "u8", zeroRuns: true, max: 254 },
  },
  m1616: {
    source: "github.com/Ninth2234/PiezoresistiveArray_SerialMonitor",
    notes: ["The M1616 array kit. What its last 4 bytes hold is not known."],
    device: { baud: 115_200 },
    grid: { cols: 16, rows: 16 },
    framing: {
      boundary: "anywhere",
      header: [{ type: "constant", hex: "aaabac" }],
      trailer: [{ type: "skip", size: 4 }],
    },
    samples: { type: "u16be" },
  },
  abalancer: {
    source: "github.com/ABalancer/BLE-Pressure-Matrix-Display",
    notes: ["A BLE pressure matrix with no notifications. Its service is not known."],
    device: { characteristic: "2156af88-fbd2-4b37-bfd9-5c2c7c293d5a", poll: { by: "read" } },
    grid: { cols: 16, rows: 16 },
    framing: { boundary: "whole" },
    samples: { type: "u16le" },
  },
  insole18: {
    source: "A public micro:bit library",
    notes: [
      "An 18-point insole module. No layout is public, so 3 x 6 is assumed.",
      "This reads the left foot, and the gap passes over the right one's frames. For the right foot, the header is aa02.",
    ],
    device: { baud: 115_200 },
    grid: { cols: 3, rows: 6 },
    framing: {
      boundary: "anywhere",
      header: [{ type: "constant", hex: "aa01" }],
      trailer: [{ type: "checksum", kind: "sum8" }],
      gap: 78,
    },
    samples: { type: "u16be" },
  },
};

/** `reference`, and then the formats of other people's mats. */
export function builtInProfiles(): MatProfile[] {
  return [referenceProfile.name, ...Object.keys(FORMATS)].flatMap((name) => builtInProfile(name) ?? []);
}

export function builtInProfile(name: string): MatProfile | undefined {
  if (name === referenceProfile.name) return referenceProfile;
  const format = Object.hasOwn(FORMATS, name) ? FORMATS[name] : undefined;
  if (!format) return undefined;
  // A port has no name but its path, and owners name the Bluetooth ones.
  const device = { name: "*", ...format.device };
  return parseProfile({
    format: "sattel-profile",
    version: 2,
    name,
    checkedOn: "description",
    ...format,
    device,
  });
}
