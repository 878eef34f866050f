import { crc32 } from "node:zlib";
import {
  checksum,
  createEncoder,
  fromHex,
  maxSample,
  referenceProfile,
  toHex,
  withGrid,
} from "@sattel/protocol";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { constant, decode, encode, profileOf } from "./support.ts";

const wire = (profile, image, size = 100) => encode(profile, [image], size).flat().map(toHex).join(" ");
const row = { grid: { cols: 3, rows: 1 } };

describe("checksums", () => {
  it.each([
    ["sum8", 0xdd],
    ["sum16", 0x1dd],
    ["xor8", 0x31],
    ["crc16-modbus", 0x4b37],
    ["crc16-ccitt-false", 0x29b1],
    ["crc16-xmodem", 0x31c3],
    ["crc32", 0xcbf43926],
  ])("%s has its standard check value", (kind, value) => {
    expect(checksum(kind, new TextEncoder().encode("123456789"))).toBe(value);
  });

  it("agree with zlib at any length and alignment", () => {
    const agrees = (bytes, from) => checksum("crc32", bytes.subarray(from)) === crc32(bytes.subarray(from));
    fc.assert(fc.property(fc.uint8Array({ maxLength: 99, size: "max" }), fc.nat(7), agrees), { seed: 2 });
  });
});

describe("bytes on the air", () => {
  it("follow the documented reference format", () => {
    const body = "53544c01" + "0000" + "0200" + "0100" + "0100" + "0302";
    const crc = Buffer.alloc(4);
    crc.writeUInt32LE(crc32(fromHex(body)));
    expect(wire(withGrid(referenceProfile, { cols: 2, rows: 1 }), [1, 515])).toBe(body + toHex(crc));
  });

  it.each([
    ["u16le", "bc0a23015604"],
    ["u16be", "0abc01230456"],
    ["u12be", "abc1234560"],
    ["u12le", "bc3a125604"],
  ])("pack %s", (type, hex) => {
    expect(wire(profileOf({ boundary: "whole" }, { type }, row), [0xabc, 0x123, 0x456])).toBe(hex);
  });

  it.each([
    [{ transpose: true }, "010402050306"],
    [{ flipCols: true }, "030201060504"],
    [{ flipRows: true }, "040506010203"],
    [{ serpentine: true }, "010203060504"],
    [{ transpose: true, serpentine: true, flipCols: true }, "030605020104"],
  ])("run in the order %j", (orientation, hex) => {
    const profile = profileOf(
      { boundary: "whole" },
      { type: "u8" },
      { grid: { cols: 3, rows: 2 }, orientation },
    );
    expect(wire(profile, [1, 2, 3, 4, 5, 6])).toBe(hex);
  });

  it.each([
    [{ type: "length", size: 1 }, "06"],
    [{ type: "length", size: 1, counts: "samples" }, "03"],
    [{ type: "length", size: 2, order: "be", counts: "frame" }, "0009"],
    [{ type: "length", size: 1, counts: "rest" }, "07"],
    [{ type: "grid", size: 1, first: "rows" }, "0103"],
    [{ type: "checksum", kind: "sum8", from: 1 }, "06"],
  ])("carry the header field %j", (field, hex) => {
    const profile = profileOf(
      { boundary: "whole", header: [field], trailer: [constant("ff")] },
      undefined,
      row,
    );
    expect(wire(profile, [1, 2, 3])).toBe(`${hex}010002000300ff`);
    expect(decode(profile, [fromHex(`${hex}010002000300ff`)]).images).toEqual([[1, 2, 3]]);
  });

  it("carry the packet prefix", () => {
    const packetPrefix = [constant("a5"), { type: "index", size: 2, order: "be", first: 1 }];
    const profile = profileOf({ boundary: "packet", packetSize: 5, packetPrefix }, { type: "u8" }, row);
    expect(wire(profile, [7, 8, 9])).toBe("a500010708 a5000209");
  });
});

describe("an encoder", () => {
  const zeros = new Uint16Array(448);
  const index = [{ type: "index", size: 1 }];

  it.each([
    [{ boundary: "whole" }, 244, "needs packets of 896 bytes, but they hold 244"],
    [{ boundary: "packet", packetSize: 33, packetPrefix: index }, 20, "needs packets of 33 bytes"],
    [{ boundary: "packet", packetPrefix: index }, 4, "needs packets of 5 bytes"],
    [{ boundary: "packet" }, 32, "Only a shorter packet"],
    [referenceProfile.framing, 0, "but they hold 0"],
    [referenceProfile.framing, Number.NaN, "whole number"],
  ])("refuses packets that cannot work (%#)", (framing, size, message) => {
    expect(() => createEncoder(profileOf(framing)).encode(zeros, size)).toThrow(message);
  });

  it("refuses values that do not fit, and counts no image for them", () => {
    const profile = profileOf(referenceProfile.framing, { type: "u12le" });
    const encoder = createEncoder(profile);
    expect(maxSample(profile)).toBe(4095);
    expect(() => encoder.encode(zeros.with(9, 4096), 20)).toThrow(
      "4096 does not fit u12le samples (0 to 4095)",
    );
    expect(() => encoder.encode([...zeros].with(9, -1), 20)).toThrow("-1 does not fit");
    expect(() => encoder.encode([1], 20)).toThrow("has 448 values, not 1");
    expect(encoder.encode(zeros, 20)).toEqual(createEncoder(profile).encode(zeros, 20));
  });
});

it.each(["abc", "0g", "0x01", "01 02 "])("fromHex refuses %j", (hex) => {
  expect(() => fromHex(hex)).toThrow("pairs of hex digits");
});
