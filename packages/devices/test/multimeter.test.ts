import { readFileSync } from "node:fs";
import { DeviceError } from "@sattel/devices";
import { multimeter, parseMeterModel, simulatedMultimeter } from "@sattel/devices/multimeter";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bench, bytes, expectValuesOrDeviceError, hex, mute, parse } from "./gatt-bench.ts";

const KEY = bytes("41217355a2c1327166aa3bd0e2a83314201aaabb");
const obfuscated = (plain) => hex(bytes(plain).map((byte, at) => byte ^ KEY[at]));
const KILOHMS = "1b8470b1297bbf7b66ac3b";
const UNKNOWN_PLAIN = "5aa509e0fbebeb0b0000";
const UNKNOWN = obfuscated(UNKNOWN_PLAIN);
const shipped = (type) =>
  JSON.parse(readFileSync(new URL(`../src/multimeter/models/type-${type}.json`, import.meta.url), "utf8"));

describe("frames", () => {
  // https://github.com/webspiderteam/Bluetooth-DMM-For-Windows/issues/2
  it("decodes a clamp meter, and shows the bytes of an unknown type", () => {
    expect(parse(multimeter, "1b847291453ad9766628")).toMatchObject({
      type: 1,
      value: 50.06,
      unit: "Hz",
      mode: "frequency",
    });
    expect(() => parse(multimeter, UNKNOWN)).toThrow(`type 9 (de-obfuscated ${UNKNOWN_PLAIN}): ${UNKNOWN}`);
  });

  // https://github.com/840922704/BLE_DMM_Client/issues/1
  it("chooses the layout by type, where two share a length", () => {
    const unitOf = (type) => parse(multimeter, obfuscated(`5aa5${type}e0fbebeb0b0020`)).unit;
    expect([unitOf("01"), unitOf("02")]).toEqual(["", "Hz"]);
    expect(parse(multimeter, KILOHMS)).toMatchObject({
      type: 3,
      value: 7.27,
      unit: "kΩ",
      mode: "resistance",
    });
  });

  // https://github.com/webspiderteam/Bluetooth-DMM-For-Windows/issues/33
  it("shows REL on a clamp meter", () => {
    expect(parse(multimeter, obfuscated("5aa501e4fbebeb1b0181"))).toMatchObject({
      unit: "nF",
      flags: ["bluetooth", "rel"],
    });
  });

  it("reads the sign and the half digit of a bench meter", () => {
    expect(parse(multimeter, "1b847751b2c13271666d31272d16cceb2fea45")).toMatchObject({
      value: -19.615,
      unit: "V",
    });
  });

  it.each([
    ["1b84705142aa237166a83b", "0L.", true, "resistance"],
    ["1b84725952aa3351642a", ".0L", true, "diode_continuity"],
    ["1b8470b18ca2177666aa3b", "Auto", false, "auto"],
    ["1b847051a6c5327166aa3b", "--", false, "non_contact"],
    ["1b847155a2d132f1f6aa", ".", false, "capacitance"],
    [obfuscated("5aa5030000000000000000"), "", false, "unknown"],
    [obfuscated("5aa503000a000a0a000000"), "111", false, "unknown"],
  ])("gives no value for %s, which shows %j", (frame, display, overload, mode) => {
    expect(parse(multimeter, frame)).toMatchObject({ value: null, display, overload, mode });
  });

  it.each([
    [KILOHMS.slice(0, -2), /11 bytes, not 10/],
    [`ff${KILOHMS.slice(2)}`, /not a multimeter frame/],
    [obfuscated("5aa50380e0ebeb0b000000"), /unknown glyph/],
  ])("refuses %s", (frame, why) => {
    expect(() => parse(multimeter, frame)).toThrow(why);
  });

  it.each([
    ["1b8472", 7],
    ["1b8471", 7],
    ["1b8470", 8],
    ["1b8477", 16],
  ])("gives values or a DeviceError for anything after %s", (start, length) => {
    expectValuesOrDeviceError(
      multimeter,
      fc.uint8Array({ minLength: length, maxLength: length }).map((rest) => bytes(start + hex(rest))),
    );
  });
});

describe("on a link", () => {
  // https://github.com/webspiderteam/Bluetooth-DMM-For-Windows/issues/1
  it.each([1, 2, 3, 4])("reads a meter of type %d without pairing or writing", async (type) => {
    const { clock, device, listen, advertisement } = await bench(multimeter, simulatedMultimeter({ type }));
    device.fail("pair");
    const { readings } = await listen();
    await clock.advance(400);
    expect(multimeter.recognises(advertisement)).toBe(true);
    expect(readings).toMatchObject([
      { values: { type, value: expect.closeTo(12.6, 0) }, units: { value: "V" } },
    ]);
    expect([device.paired, device.writes]).toEqual([false, []]);
  });

  async function hear(options) {
    const { listen, send } = await bench(multimeter, mute("fff0", "fff4"), options);
    const heard = await listen();
    for (const frame of [KILOHMS, KILOHMS, UNKNOWN, UNKNOWN, KILOHMS, "1b8470b1499ebc7e66ac3b"])
      await send("fff4", frame);
    return heard;
  }

  it("gives only changes", async () => {
    const { values, problems } = await hear({});
    expect(values.map(({ value }) => value)).toEqual([7.27, 8.43]);
    expect(problems).toHaveLength(1);
  });

  it("gives every frame with its bytes on request, unknown ones too", async () => {
    const { values } = await hear({ everything: true });
    expect(values.map(({ value }) => value)).toEqual([7.27, 7.27, null, null, 7.27, 8.43]);
    expect(values[2]).toMatchObject({
      type: 9,
      raw: UNKNOWN,
      plain: UNKNOWN_PLAIN,
      problem: expect.stringMatching(/Unknown/),
    });
  });

  it("takes the shared service for a meter only where the name is missing", () => {
    const services = ["0000fff0-0000-1000-8000-00805f9b34fb"];
    expect([undefined, "BT-TH-1"].map((name) => multimeter.recognises({ name, services }))).toEqual([
      true,
      false,
    ]);
  });
});

describe("a user's model", () => {
  const icons = "battery hold lightning buz a b c bt n V DC AC F diode A u ohm K m M percent Hz degF degC";
  const cliForm = {
    decoder: "ZT5BDecoder",
    xorkey: "41 21 73 55 a2 c1 32 71 66 aa",
    regions: { segment: [28, 60], icon: [24, 28, 60, 87] },
    icon_table: icons.split(" ").map((name) => `icon_${name}`),
    digit_table: { 1111101: 0, 1111110: 6 },
    units: { icon_V: "V", icon_DC: "DC", icon_ohm: "Ω", icon_K: "k", icon_n: "n", icon_F: "F", icon_bt: "" },
    mode_label_map: {
      Auto: ["icon_bt"],
      Voltage: ["icon_bt", "icon_V"],
      Resistance: ["icon_bt", "icon_ohm"],
    },
    output: { format: "csv" },
  };

  it("adds a layout beside the shipped ones", () => {
    const model = parseMeterModel(JSON.stringify({ ...shipped(2), type: 9 }));
    expect(parse(multimeter, UNKNOWN, { model })).toMatchObject({ type: 9, display: "0.000" });
    expect(parse(multimeter, KILOHMS, { model }).value).toBe(7.27);
  });

  it("goes before the shipped model of its type", () => {
    const model = parseMeterModel({ ...shipped(3), units: { Ω: "ohm" } });
    expect(parse(multimeter, KILOHMS, { model }).unit).toBe("kohm");
  });

  it.each([
    ["5aa502e0fbebeb870003", { value: 0.006, unit: "kΩ", mode: "Resistance", flags: ["bluetooth"] }],
    ["5aa502f0ebebf7870600", { value: -6.6, unit: "V", mode: "Voltage", flags: ["bluetooth", "dc"] }],
    ["5aa502e0ebebeb8b0000", { value: 0, unit: "", mode: "Auto", type: 2 }],
  ])("decodes %s in the form of bt-multimeter-cli", (plain, expected) => {
    expect(parse(multimeter, obfuscated(plain), { model: parseMeterModel(cliForm) })).toMatchObject(expected);
  });

  it("refuses a cut or foreign frame in that form too", () => {
    expect(() =>
      parse(multimeter, obfuscated("000002e0fbebeb870003"), { model: parseMeterModel(cliForm) }),
    ).toThrow(/not a multimeter frame/);
    expect(() =>
      parse(multimeter, obfuscated("5aa502e0fbebeb87"), { model: parseMeterModel(cliForm) }),
    ).toThrow(/10 bytes, not 8/);
  });

  it.each([
    ["{\n nope", /not JSON/],
    [[], /must be a JSON object/],
    [{}, /format is missing/],
    [{ ...shipped(1), version: 2 }, /version must be 1, not 2/],
    [{ ...shipped(1), xor_key: "4" }, /xor_key must be pairs/],
    [{ ...shipped(1), length: 9 }, /byte 9 lies outside/],
    [{ ...shipped(1), mode: {} }, /mode is not a known key/],
    [{ ...shipped(1), units: { W: "W" } }, /"W" is used, but/],
    [{ ...shipped(1), icons: { V: "7" } }, /icons.V must be byte:mask/],
    [{ ...cliForm, digit_table: undefined }, /digit_table is missing/],
    [
      { ...cliForm, regions: { segment: [60, 28], icon: [0, 1] } },
      /regions.segment must be one or two pairs/,
    ],
    [{ ...cliForm, units: { icon_V: "\u001b[2J" } }, /printable/],
  ])("says in one line what is wrong with bad file %#", (file, why) => {
    expect(() => parseMeterModel(file)).toThrow(why);
    expect(() => parseMeterModel(file)).toThrow(/^Bad meter model: [^\n]+$/);
  });

  it("gives a model or a DeviceError whatever one key holds", () => {
    for (const file of [cliForm, shipped(4)]) {
      const holds = fc.property(
        fc.constantFrom(...Object.keys(file)),
        fc.jsonValue({ maxDepth: 2 }),
        (key, value) => {
          try {
            parse(multimeter, KILOHMS, { model: parseMeterModel({ ...file, [key]: value }) });
          } catch (error) {
            expect(error).toBeInstanceOf(DeviceError);
          }
        },
      );
      fc.assert(holds, { seed: 6, numRuns: 200 });
    }
  });
});
