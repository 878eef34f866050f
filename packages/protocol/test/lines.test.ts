import {
  formatCommand,
  formatImage,
  formatMessage,
  LineSplitter,
  MAX_COMMAND_BYTES,
  parseAgentLine,
  parseCommand,
  printable,
} from "@sattel/protocol";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { recut } from "./support.ts";

const holds = (...args) => fc.assert(fc.property(...args), { seed: 2 });
const text = (bytes) => new TextDecoder().decode(bytes);

describe("commands", () => {
  it.each([
    ["\ufeff  SCAN \r", { command: "scan" }],
    ["Notify   SmartCover  A ", { command: "notify", name: "SmartCover  A" }],
    ["set  NoNulls\tON", { command: "set", nonulls: true }],
    ["set nonulls off", { command: "set", nonulls: false }],
  ])("reads and writes %j", (line, command) => {
    expect(parseCommand(line)).toEqual(command);
    expect(parseCommand(formatCommand(command))).toEqual(command);
  });

  it.each([
    "fly",
    "notify",
    "scan now",
    "set nonulls",
    "constructor",
    `notify ${"ä".repeat(MAX_COMMAND_BYTES / 2)}`,
  ])("refuses bad line %#", (line) => {
    expect(parseCommand(line)).toEqual({ command: "invalid", detail: expect.any(String) });
  });

  it("passes over a blank line", () => {
    expect(parseCommand(" \r")).toBeUndefined();
  });

  it("lets no name carry a second command", () => {
    expect(() => formatCommand({ command: "notify", name: "A\nquit" })).toThrow("line break");
  });
});

describe("image lines", () => {
  it("round-trip, in the narrowest array that holds them", () => {
    const value = fc.oneof(fc.nat(1100), fc.nat(70_000), fc.integer({ min: 0, max: 2 ** 32 - 1 }));
    holds(fc.array(value, { minLength: 1 }), (list) => {
      const values = (Math.max(...list) > 0xffff ? Uint32Array : Uint16Array).from(list);
      const line = formatImage(values);
      expect(text(line)).toBe(`${list.join(",")}\n`);
      expect(parseAgentLine(line.subarray(0, -1))).toStrictEqual({ kind: "image", values });
    });
  });

  it("hold every 16-bit value", () => {
    const values = Uint16Array.from({ length: 65_536 }, (_, i) => i);
    expect(text(formatImage(values))).toBe(`${values.join(",")}\n`);
    expect(parseAgentLine(values.join(",")).values).toEqual(values);
  });

  it("may be kept", () => {
    const line = formatImage(Uint16Array.of(1, 2));
    const { values } = parseAgentLine("1,2");
    parseAgentLine(formatImage(Uint16Array.of(8, 9)).subarray(0, -1));
    expect([text(line), [...values]]).toEqual(["1,2\n", [1, 2]]);
  });

  it.each(["1,2,3,", " 1, 2 ,3 , \r", "001,2,3"])("may look like %j", (line) => {
    expect(parseAgentLine(line).values).toEqual(Uint16Array.of(1, 2, 3));
  });
});

describe("other lines", () => {
  it.each([
    `[{"name":"True, ]","address":"A","paired":"True","connected":"False","rssi":null}]`,
    `[{"name":"True, ]","address":"A","paired":True,"connected":False,"rssi":None,},]`,
    `[{'name': 'True,\\x20]', 'address': "A", 'paired': 'True', 'rssi': None}]`,
  ])("reads the controllers in %s", (line) => {
    const controller = { name: "True, ]", address: "A", paired: true, connected: false, rssi: null };
    expect(parseAgentLine(line)).toEqual({ kind: "controllers", controllers: [controller] });
  });

  it("keeps unknown keys and any wording", () => {
    expect(parseAgentLine(`{'btevent': 'error', 'class': 'fail', 'msg': 'it\\'s "off"', 'n': 1}`)).toEqual({
      kind: "message",
      message: { btevent: "error", class: "fail", msg: `it's "off"`, n: 1 },
    });
  });

  it.each([
    { btevent: "battery", level: 3 },
    { btevent: "toString" },
    { btevent: "version", version: 3 },
    { btevent: "error", class: "new", msg: "x" },
    { btevent: "debug", msg: "x", n_cols: "16" },
    { btevent: "debug", msg: "x", n_rows: -1 },
  ])("does not take %j for ours", (message) => {
    expect(parseAgentLine(JSON.stringify(message))).toEqual({ kind: "foreign", message });
  });

  it.each([
    "Traceback",
    "1,,2",
    "1,-2",
    "1.5",
    "4294967296",
    "12 mats",
    "[1]",
    "[INFO] up",
    "{}",
    "{'a",
    `{"btevent":"x","a":${"[".repeat(9999)}${"]".repeat(9999)}}`,
  ])("calls bad line %# stray", (line) => {
    expect(parseAgentLine(line)).toMatchObject({ kind: "stray", text: line });
  });

  it("reads any text, and nothing from a blank line", () => {
    holds(fc.string({ unit: fc.constantFrom(..."[]{}'\"\\,: 1x", "True") }), (line) => {
      expect(parseAgentLine(line) === undefined).toBe(line.trim() === "");
    });
  });

  it("writes any text as one harmless line that reads back", () => {
    holds(fc.string({ unit: "binary" }), (start) => {
      const message = { btevent: "debug", msg: `${start}\n\x1b\x7f\x9b\u2028\u2029` };
      const line = formatMessage(message);
      expect(text(line)).toMatch(/^[^\p{Cc}\u2028\u2029]+\n$/u);
      expect(parseAgentLine(line)).toEqual({ kind: "message", message });
    });
  });

  it("shows what a terminal would act on", () => {
    expect(printable("ä\x1b[2J\u202e\r")).toBe("ä\\u001b[2J\\u202e\\u000d");
  });
});

describe("formatImage", () => {
  it("writes every count of digits, and leaves earlier lines as they were", () => {
    const images = Array.from({ length: 200 }, (_, row) =>
      Uint32Array.from({ length: 500 }, (_, i) => (i % 50 ? row * 500 + i : 10 ** (i / 50) - (row % 2))),
    );
    const lines = images.map((image) => formatImage(image));
    expect(lines.map(text)).toEqual(images.map((image) => `${image.join(",")}\n`));
  });
});

describe("LineSplitter", () => {
  it("finds a line end at any place, among any bytes", () => {
    for (let byte = 0; byte < 256; byte++) {
      if (byte === 0x0a || byte === 0x0d) continue;
      const lengths = Array.from({ length: 20 }, (_, i) => i + 1);
      const found = [];
      const splitter = new LineSplitter({
        maxBytes: 20,
        onLine: (line) => found.push(line.length),
        onOverlong: () => found.push("overlong"),
      });
      splitter.push(Uint8Array.from(lengths.flatMap((length) => [...Array(length).fill(byte), 0x0a])));
      expect(found).toEqual(lengths);
    }
  });

  it("gives the same lines for any split", () => {
    const lines = fc.array(fc.stringMatching(/^[a-z]{0,12}$/));
    holds(
      lines,
      fc.constantFrom("\n", "\r\n"),
      fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 }),
      (list, end, cuts) => {
        const seen = [];
        const splitter = new LineSplitter({
          maxBytes: 6,
          onLine: (line) => seen.push(text(line)),
          onOverlong: () => seen.push("!"),
        });
        for (const chunk of recut([Buffer.from([...list, "last"].join(end))], cuts)) splitter.push(chunk);
        splitter.end();
        expect(seen).toEqual([...list.map((line) => (line.length > 6 ? "!" : line)), "last"]);
      },
    );
  });
});
