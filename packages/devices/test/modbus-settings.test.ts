import { modbus, parseRegisterList } from "@sattel/devices/modbus";
import { describe, expect, it } from "vitest";
import { bridge, counting } from "./modbus-support.ts";

async function opened(unit = {}, trouble = () => undefined) {
  const codes = [];
  const fault = (request, nth) => {
    codes.push(request.code);
    return trouble(nth);
  };
  const { bus, clock, run } = await bridge({ units: [{ ...counting(), ...unit }], fault });
  const sensor = await modbus.openModbus(bus, { clock });
  return { codes, set: (key, value) => run(sensor.set(key, value)) };
}

describe("settings by register number", () => {
  it.each([
    ["holding:3", "7", 7, [6, 3]],
    ["holding:3", "[7]", [7], [16, 3]],
    ["holding:3", "7, 0x10,65535", [7, 16, 65535], [16, 3]],
    ["coil:1", "on", true, [5, 1]],
    ["coil:1", "on,0,true", ["on", "off", "on"], [15, 1]],
  ])("%s=%s", async (key, value, held, functions) => {
    const { set, codes } = await opened();
    expect(await set(key, value)).toEqual({ [key]: held });
    expect(codes).toEqual(functions);
  });

  it.each([
    ["holding:3", "1,,2"],
    ["holding:3", "1,65536"],
    ["holding:3", "[]"],
    ["holding:65535", "1,2"],
    ["holding:0", Array(124).fill(1).join()],
    ["coil:0", "on,2"],
    ["write-read:0:0:126", "1"],
  ])("sends nothing for a bad %s (%#)", async (key, value) => {
    const { set, codes } = await opened();
    await expect(set(key, value)).rejects.toMatchObject({ code: "invalid" });
    expect(codes).toEqual([]);
  });

  it("uses function 16 on a device that lacks function 6", async () => {
    const { set, codes } = await opened({ onRequest: ({ code }) => (code === 6 ? 1 : undefined) });
    expect(await set("holding:3", 7)).toEqual({ "holding:3": 7 });
    expect(codes).toEqual([6, 16, 3]);
  });

  it("reports a list that reads back as something else", async () => {
    const { set } = await opened({ onRead: () => [1, 9] });
    await expect(set("holding:3", "1,2")).rejects.toThrow("set to 1,2, but reads back as 1,9");
  });

  it("never repeats function 23 to get back in step", async () => {
    const { set, codes } = await opened({}, (nth) => ({ drop: nth === 2 }));
    const tenValues = "1,2,3,4,5,6,7,8,9,10";
    expect(await set("write-read:1:0:2", tenValues)).toEqual({ holding_0: 1000, holding_1: 1 });
    await expect(set("write-read:1:0:1", "4")).rejects.toMatchObject({ code: "no-answer" });
    expect(await set("write-read:0:0:1", "5")).toEqual({ holding_0: 5 });
    expect(codes).toEqual([23, 23, 3, 23]);
  });
});

describe("a register's name", () => {
  it.each(["time", "device", "driver", "simulated", "units", "partial", "raw"])("cannot be %s", (name) =>
    expect(() => parseRegisterList([{ name, register: 0 }])).toThrow(`"${name}" would replace`),
  );

  it("can be device_id only while one address is read", async () => {
    const { bus } = await bridge();
    const registers = parseRegisterList([{ name: "device_id", register: 0 }]);
    await modbus.openModbus(bus, { registers });
    await expect(modbus.openModbus(bus, { registers, addresses: [1, 2] })).rejects.toThrow('"device_id"');
  });
});
