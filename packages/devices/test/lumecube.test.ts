import { lumeCube, simulatedLumeCube } from "@sattel/devices/lumecube";
import { expect, it } from "vitest";
import { bench, bytes, hex, mute } from "./gatt-bench.ts";

it("sets the brightness and reads it", async () => {
  const { device, listen, set, advertisement } = await bench(lumeCube, simulatedLumeCube());
  expect(lumeCube.recognises(advertisement)).toBe(true);
  expect(await set("brightness", "100")).toEqual({ brightness: 100 });
  expect(device.writes.map(({ value }) => hex(value))).toEqual(["fca16400"]);
  expect((await listen()).values).toEqual([{ brightness: 100 }]);
});

it.each([101, -1, 1.5, "", "0x10", true])("sends nothing for a brightness of %j", async (value) => {
  const { device, set } = await bench(lumeCube, simulatedLumeCube());
  await expect(set("brightness", value)).rejects.toMatchObject({ code: "invalid" });
  expect(device.writes).toEqual([]);
});

it("says so when the light ignores the setting", async () => {
  const deaf = { properties: ["read", "write"], value: bytes("fca13200"), onWrite: () => {} };
  const { set } = await bench(lumeCube, mute("aaaa", "33826a4d-486a-11e4-a545-022807469bf0", deaf));
  await expect(set("brightness", 0)).rejects.toMatchObject({ code: "not-applied" });
});
