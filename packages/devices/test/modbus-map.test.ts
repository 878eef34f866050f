import { DeviceError } from "@sattel/devices";
import {
  applySetting,
  decodeRegisters,
  modbus,
  parseRegisterList,
  pollRegisters,
  simulatedModbus,
  withCrc,
} from "@sattel/devices/modbus";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bridge, bytes, counting, link, take } from "./modbus-support.ts";

describe("a register map", () => {
  it.each([
    [{ scale: 0.1 }, [127], 12.7],
    [{ signed: true, scale: 0.01 }, [65396], -1.4],
    [{ byte: "low", signed: "sign-magnitude" }, [0x1981], -1],
    [{ byte: "high", signed: "sign-magnitude" }, [0x8001], 0],
    [{ byte: "high", bits: [0, 6] }, [0xe402], 100],
    [{ words: 2 }, [0xffff, 0xfffe], 0xfffffffe],
    [{ words: 2, lowWordFirst: true, signed: true }, [0xfffd, 0xffff], -3],
    [{ names: { 1: "open" } }, [1], "open"],
    [{ names: { 1: "open" } }, [9], 9],
    [{ flags: { 0: "hot" } }, [0x8001], ["hot", "bit_15"]],
    [{ type: "text", words: 3 }, [0x2041, 0x1b42, 0], "A?B"],
    [{ type: "float" }, [0x4366, 0x199a], 230.1],
    [{ type: "float" }, [0x7fc0, 0], null],
    [{ count: 2, scale: 0.1 }, [33, 34], [3.3, 3.4]],
    [{ register: 1, count: { register: 0, most: 2 } }, [9, 5, 6, 7], [5, 6]],
    [{ compute: (wordAt) => wordAt(0) + wordAt(1) }, [1, 2], 3],
    [{ words: 2 }, [1], undefined],
    [{ table: "input" }, [1], undefined],
  ])("decodes %j from %j", (field, words, expected) => {
    expect(decodeRegisters({ fields: { x: { register: 0, ...field } } }, [{ start: 0, words }]).x).toEqual(
      expected,
    );
  });

  it("marks a poll as partial, unless the missing block is optional, and throws if all is missing", async () => {
    const { bus, run } = await bridge();
    const fields = { a: { register: 0, unit: "V" }, b: { register: 500 } };
    const poll = (address, optional) =>
      run(
        pollRegisters(bus, address, {
          fields,
          blocks: [
            { start: 500, count: 1, optional },
            { start: 0, count: 1 },
          ],
        }),
      );
    expect(await poll(1, true)).toEqual({ values: { a: 1000 }, units: { a: "V" } });
    expect((await poll(1, false)).partial).toEqual([expect.stringMatching(/^holding 0x01f4: .*exception 2/)]);
    await expect(poll(2, false)).rejects.toMatchObject({ code: "no-answer" });
  });
});

describe("settings", () => {
  const settings = {
    limit: { register: 0, range: [1, 50], scale: 0.01, unit: "A" },
    system: { register: 1, byte: "high", names: { 24: "24", 255: "auto" } },
    ignored: { register: 2, range: [0, 1], readBack: { register: 3, names: { 1003: "stuck" } } },
    address: { register: 4, range: [1, 247], movesAddress: true },
  };

  it("are checked, written and read back", async () => {
    const unit = counting();
    unit.onWrite = (register, value) => void (register === 4 && Object.assign(unit, { address: value }));
    const { bus, run, peripheral } = await bridge({ units: [unit] });
    const set = (key, value) => run(applySetting(bus, 1, settings, key, value));
    for (const wrong of [
      ["limit", 51],
      ["limit", 1.005],
      ["limit", ""],
      ["system", 12],
      ["toString", 1],
    ]) {
      await expect(set(...wrong)).rejects.toMatchObject({ code: "invalid" });
    }
    expect(peripheral.writes).toEqual([]);
    expect(await set("limit", "8.2")).toEqual({ limit: 8.2 });
    expect(await set("system", "Auto")).toEqual({ system: "auto" });
    expect(unit.holding).toMatchObject({ 0: 820, 1: 0xff00 });
    await expect(set("ignored", 1)).rejects.toMatchObject({
      code: "not-applied",
      message: "ignored was set to 1, but reads back as 1003",
    });
    expect(await set("address", 9)).toEqual({ address: 9 });
  });
});

describe("the modbus driver", () => {
  const registers = parseRegisterList(`[
    { "name": "voltage", "register": "0x01", "scale": 0.1, "unit": "V" },
    { "register": 2 }, { "register": 4, "count": 2 }, { "register": 2, "table": "discrete" }
  ]`);

  async function open(options, device = {}) {
    const { connection, clock, run } = await link(
      simulatedModbus({ units: [counting(1), counting(2)], ...device }),
    );
    return { run, sensor: await run(modbus.open(connection, { clock, registers, ...options })) };
  }

  it("joins only neighbours into one read", () => {
    expect(registers.blocks.map(({ table, start, count }) => `${table} ${start}×${count}`)).toEqual([
      "holding 1×2",
      "discrete 2×1",
      "holding 4×2",
    ]);
  });

  it("reads a list at each address, and tells of one that is absent", async () => {
    const { run, sensor } = await open({ addresses: [1, 3, 2] });
    const problems = [];
    const readings = await run(
      take(sensor.readings({ onProblem: (error) => problems.push(error.message) }), 2),
    );
    const values = { voltage: 100.1, holding_2: 1002, holding_4: [1004, 1005], discrete_2: true };
    expect(readings.map((each) => each.values)).toEqual(
      [1, 2].map((device_id) => ({ device_id, ...values })),
    );
    expect(problems).toEqual([expect.stringMatching(/^Address 3 /)]);
    await expect(sensor.set("coil:0", true)).rejects.toThrow("exactly one address");
  });

  it("goes on reading after a spell of silence", async () => {
    const { run, sensor } = await open({}, { fault: (_, nth) => ({ drop: nth > 3 && nth < 60 }) });
    const problems = [];
    const readings = await run(take(sensor.readings({ onProblem: (error) => problems.push(error.code) }), 4));
    expect(new Set(problems)).toEqual(new Set(["no-answer"]));
    expect(readings[3].partial).toBeUndefined();
  });

  it("sets registers and coils with no list, but needs one to read", async () => {
    const { run, sensor } = await open({ registers: undefined });
    expect(await run(sensor.set("holding:0x10", "0xff"))).toEqual({ "holding:0x10": 255 });
    expect(await run(sensor.set("coil:3", "on"))).toEqual({ "coil:3": true });
    for (const wrong of [
      ["holding:1", 65536],
      ["holding:70000", 1],
      ["coil:1", 2],
      ["input:1", 1],
    ]) {
      await expect(run(sensor.set(...wrong))).rejects.toMatchObject({ code: "invalid" });
    }
    await expect(run(take(sensor.readings(), 1))).rejects.toThrow("needs a list");
  });

  it.each([
    ["{", "not JSON"],
    [{ version: 2, registers: [{ register: 1 }] }, "version"],
    [[], "registers"],
    [[{ register: 1, scael: 2 }], "scael"],
    [[{ register: 1, words: 3 }], "1 or 2 words"],
    [[{ register: 1, bits: [3, 16] }], "width"],
    [[{ register: 65535, words: 2 }], "65535"],
    [[{ register: 1 }, { register: 1 }], "twice"],
    [[{ register: 1, unit: "\u001b[2J" }], "printable"],
  ])("refuses the list %j", (list, text) => expect(() => parseRegisterList(list)).toThrow(text));

  it("parses raw registers, exceptions and writes", () => {
    expect(modbus.parse([withCrc([1, 4, 4, 0, 1, 1, 0])], { startRegister: 8 })).toEqual({
      input_8: 1,
      input_9: 256,
    });
    expect(modbus.parse([bytes("308302913e")], { request: bytes("ff030000000191d4") })).toEqual({
      exception: 2,
      address: 48,
    });
    expect(modbus.parse([bytes("0106e01d00082fca")])).toEqual({ register: 0xe01d, value: 8 });
    expect(modbus.parse([], { request: bytes("ff06010a00017c2a") })).toEqual({ register: 0x10a, value: 1 });
  });

  it.each([
    ["01040200c57964", "bad CRC: 01040200c57964"],
    ["01040200c579", "too short"],
    ["01040200c5796300", "too long"],
    ["01630200c57963", "unknown function"],
    ["01040200c57963", "does not name its register"],
  ])("refuses to parse %s", (hex, text) => expect(() => modbus.parse([bytes(hex)])).toThrow(text));

  it("parses any bytes to values or a DeviceError", () => {
    const framed = fc
      .tuple(fc.constantFrom(1, 2, 3, 4, 5, 6, 15, 16, 0x83), fc.uint8Array({ maxLength: 9 }))
      .map(([code, data]) => withCrc([1, code, data.length, ...data]));
    const property = fc.property(fc.oneof(framed, fc.uint8Array()), (frame) => {
      let values: object;
      try {
        values = modbus.parse([frame], { startRegister: 0 });
      } catch (error) {
        return error instanceof DeviceError;
      }
      return Object.values(values).every((value) => Number.isFinite(Number(value)));
    });
    fc.assert(property, { seed: 6, numRuns: 1000 });
  });
});
