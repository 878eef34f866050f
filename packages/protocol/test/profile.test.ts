import { readFileSync } from "node:fs";
import { ProfileError, parseProfile, profileMatches, referenceProfile, withGrid } from "@sattel/protocol";
import { toJsonSchema } from "@valibot/to-json-schema";
import fc from "fast-check";
import { expect, it } from "vitest";
import { profileSchema } from "../src/profile/schema.ts";
import { constant, profileOf } from "./support.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const framing = (keys) => ({ framing: { boundary: "packet", ...keys } });
const text = (keys) => ({ ...framing(), samples: { type: "text", ...keys } });
const counter = { type: "counter", size: 1 };

it("publishes the current JSON Schema (renew it with the package's schema script)", () => {
  const schema = { title: "Sattel mat profile", ...toJsonSchema(profileSchema()) };
  expect(JSON.parse(read("../profile.schema.json"))).toEqual(schema);
});

it("accepts the reference profile as it stands", () => {
  expect(parseProfile(referenceProfile)).toEqual(referenceProfile);
});

it("fills in defaults", () => {
  expect(profileOf({ boundary: "whole", header: [counter] })).toMatchObject({
    device: { pair: false, start: [], stop: [] },
    framing: { packetPrefix: [], header: [{ order: "le" }], trailer: [] },
    orientation: { transpose: false, flipCols: false, flipRows: false, serpentine: false },
  });
});

it.each([
  [{ version: 3 }, "version must be 1 or 2, not 3"],
  [{ name: undefined }, "name is missing"],
  [{ name: 5 }, "name must be of type string, not 5"],
  [{ "col\nour": 1 }, "col\\u000aour is not a known key"],
  [{ grid: { cols: 0, rows: 1 } }, "grid.cols must be a whole number from 1 to 65535"],
  [{ grid: { cols: 999, rows: 999 } }, "grid must have at most 65536 sensors"],
  [{ device: { name: "x", service: "nus" } }, "device.service must be a UUID"],
  [{ samples: { type: "f32" } }, 'samples.type must be "u8" or'],
  [{ pitchMm: 0 }, "pitchMm must be above 0"],
  [framing({ header: [constant("abc")] }), "framing.header[0].hex must be 1 to 64 pairs of hex digits"],
  [framing({ header: [counter], trailer: [counter] }), "framing has more than one counter"],
  [framing({ header: [{ type: "length", size: 1 }] }), "framing.header[0].size is too small to hold 896"],
  [
    framing({ trailer: [{ type: "checksum", kind: "xor8", from: 3 }] }),
    "framing.trailer[0].from must be 0 to 0",
  ],
  [framing({ boundary: "anywhere" }), "framing needs a constant, length or grid field"],
  [framing({ boundary: "anywhere", packetPrefix: [{ type: "index", size: 1 }] }), "framing.boundary cannot"],
  [framing({ packetSize: 1, packetPrefix: [counter] }), "framing.packetSize leaves no room"],
  [framing({ boundary: "whole", packetSize: 20 }), "framing.packetSize is less than the 896 bytes"],
  [{ samples: { type: "text" } }, "framing.header must be empty for text samples"],
  [text({ separator: "\n" }), "samples.lineEnd must end in"],
  [text({ prefix: "1," }), "samples.prefix needs a character"],
])("names the key and the cause: %j", (change, message) => {
  expect(() => parseProfile({ ...referenceProfile, ...change })).toThrow(message);
});

it("answers any other JSON with a ProfileError", () => {
  const key = fc.constantFrom("format", "device", "grid", "framing", "samples");
  const broken = fc
    .tuple(key, fc.jsonValue())
    .map(([name, value]) => ({ ...referenceProfile, [name]: value }));
  const refused = (json) => void expect(() => parseProfile(json)).toThrow(ProfileError);
  fc.assert(fc.property(fc.oneof(fc.jsonValue(), broken), refused), { seed: 2 });
});

it("checks a new grid", () => {
  expect(withGrid(referenceProfile, { cols: 32, rows: 64 }).grid).toEqual({ cols: 32, rows: 64 });
  expect(() => withGrid(referenceProfile, { cols: 1.5, rows: 2 })).toThrow("grid.cols");
});

it.each([
  ["SmartCov*", "SmartCover 7", true],
  ["SmartCov*", "My SmartCover", false],
  ["Mat", "Mat 2", false],
  ["M.t", "Mat", false],
  ["*a*b", "xaxbxb", true],
  ["ab*ba", "aba", false],
  ["*", "", true],
])("matches %j against %j: %s", (name, deviceName, matches) => {
  expect(profileMatches(parseProfile({ ...referenceProfile, device: { name } }), deviceName)).toBe(matches);
});
