import { CaptureError, isCapture, MAX_CAPTURE_BYTES, readCapture } from "@sattel/capture";
import { referenceProfile, toHex } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const HEADER = '{"format":"sattel-capture","version":1,"device":{"name":"Mätte"}}\n';
const line = (hex, t = 0) => `${JSON.stringify({ t, service: "FFE0", characteristic: "ffe1", hex })}\n`;
const TEXT = HEADER + line("01") + line("A2b3", 0.4);
const read = (text, options = {}) => readCapture(Buffer.from(text), options);
const valuesOf = ({ packets }) => packets.map(({ value }) => toHex(value));

describe("a capture file", () => {
  it("gives its device and packets", () => {
    const source = { service: canonicalUuid("ffe0"), characteristic: canonicalUuid("ffe1"), link: 0 };
    expect(read(TEXT)).toEqual({
      device: { name: "Mätte" },
      packets: [
        { t: 0, ...source, value: Uint8Array.of(1) },
        { t: 0.4, ...source, value: Uint8Array.of(0xa2, 0xb3) },
      ],
      writes: [],
      notices: [],
    });
  });

  it.each([
    ["a byte-order mark", `\ufeff${TEXT}`],
    ["a note above the header", `# Tuesday\n${TEXT}`],
    ["a time that is missing", TEXT.replace('"t":0,', '"t":null,')],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["CR", TEXT.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["big-endian UTF-16 without a mark", Buffer.from(TEXT, "utf16le").swap16()],
    ["empty lines and no last line end", `\n${TEXT.replaceAll("\n", "\n \n").trimEnd()}`],
    ["unknown keys and lines", `${TEXT.replaceAll('{"t"', '{"rssi":-4,"t"')}{"t":1,"note":"x"}\n[1]\nnull\n`],
  ])("reads the same with %s", (_, variant) => {
    expect(isCapture(Buffer.from(variant))).toBe(true);
    expect(read(variant)).toEqual(read(TEXT));
  });

  it("names the lines that it leaves out", () => {
    const capture = read(`${TEXT}${line("0g")}{"t":\n${line("04")}{"t":2,"hex":"05`);
    expect(valuesOf(capture)).toEqual(["01", "a2b3", "04"]);
    expect(capture.notices).toEqual([
      "Left out 2 damaged lines (4, 5).",
      expect.stringMatching(/\(7\) is cut short/),
    ]);
  });

  it("keeps captures that were joined end to end on separate links", () => {
    expect(read(TEXT + TEXT).packets.map(({ link, t }) => [link, t])).toEqual([
      [0, 0],
      [0, 0.4],
      [1, 0.4],
      [1, 0.8],
    ]);
  });

  it.each([
    ["", /empty/],
    [HEADER, /no notification/],
    [HEADER.slice(0, 12), /cut short/],
    [HEADER.slice(0, 40), /cut short/],
    [HEADER + line("0"), /1 damaged line \(2\)/],
    [TEXT.replace('"version":1', '"version":2'), /version 2.*update/],
    [TEXT + TEXT.replace("Mätte", "Other"), /joins captures of Mätte and Other/],
    [JSON.stringify(JSON.parse(HEADER), null, 2), /one JSON object a line/],
    [line("01"), /first line is missing/],
    ["PK\x03\x04", /zip.*btsnoop_hci\.log/],
    [Buffer.from("d4c3b2a10200", "hex"), /pcap/],
    [JSON.stringify(referenceProfile, null, 2), /a profile/],
    ['{"btevent":"debug"}\n1,2,3\n', /btagent/],
    ["Dear fitter,", /neither/],
  ])("is refused with the cause: %#", (text, cause) => expect(() => read(text)).toThrow(cause));

  it("is refused when it is too large, or of another device", () => {
    expect(() => readCapture(new Uint8Array(MAX_CAPTURE_BYTES + 1))).toThrow(/larger than 128 MiB/);
    expect(() => read(TEXT, { device: "Other" })).toThrow(/of Mätte, not of Other/);
  });

  it("gives every whole line, wherever it is cut", () => {
    const values = fc.array(fc.uint8Array().map(toHex), { minLength: 1 });
    fc.assert(
      fc.property(values, fc.nat(), (sent, cut) => {
        const rest = sent.map(line).join("");
        const kept = rest.slice(0, cut % (rest.length + 1));
        const whole = kept.split("}").length - 1;
        expect(valuesOf(read(HEADER + line("ff") + kept))).toEqual(["ff", ...sent.slice(0, whole)]);
      }),
      { seed: 5 },
    );
  });

  it("keeps its sound lines among any others", () => {
    const keys = fc.constantFrom(
      "t",
      "hex",
      "write",
      "service",
      "characteristic",
      "handle",
      "link",
      "device",
    );
    const junk = fc.oneof(
      fc.string(),
      fc.json(),
      fc.dictionary(keys, fc.jsonValue()).map((each) => JSON.stringify(each)),
    );
    fc.assert(
      fc.property(fc.array(junk), (lines) => {
        expect(valuesOf(read(`${HEADER}${lines.join("\n")}\n${line("c0de")}`)).at(-1)).toBe("c0de");
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  it("is never made of random bytes", () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 300 }), (bytes) => {
        expect(() => readCapture(bytes)).toThrow(CaptureError);
      }),
      { seed: 5 },
    );
  });
});
