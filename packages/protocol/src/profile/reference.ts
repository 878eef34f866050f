import { CONTROLLER_PREFIX, DEFAULT_GRID } from "../defaults.ts";
import type { MatProfile } from "./profile.ts";

/** This project's own wire format, for the simulator and for people who build mats. Not Velometrik's. */
export const referenceProfile: MatProfile = {
  format: "sattel-profile",
  version: 1,
  name: "reference",
  device: {
    name: `${CONTROLLER_PREFIX}*`,
    service: "5a770001-ff71-47ef-bf3c-a924ac6a9a0d",
    characteristic: "5a770002-ff71-47ef-bf3c-a924ac6a9a0d",
    pair: true,
    start: [],
    stop: [],
  },
  grid: DEFAULT_GRID,
  framing: {
    boundary: "anywhere",
    packetPrefix: [],
    header: [
      { type: "constant", hex: "53544c01" }, // "STL" and the version of the wire format.
      { type: "counter", size: 2, order: "le" },
      { type: "grid", size: 2, order: "le", first: "cols" },
    ],
    trailer: [{ type: "checksum", kind: "crc32", order: "le", from: 0 }],
  },
  samples: { type: "u16le" },
  orientation: { transpose: false, flipCols: false, flipRows: false, serpentine: false },
};
