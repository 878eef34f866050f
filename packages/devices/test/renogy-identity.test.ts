import { withCrc } from "@sattel/devices/modbus";
import { renogy, renogyDcc, simulatedRenogy } from "@sattel/devices/renogy";
import { describe, expect, it } from "vitest";
import { bench, bytes } from "./renogy-support.ts";

describe("a DC-DC charger's solar power", () => {
  // https://github.com/IAmTheMitchell/renogy-ha/issues/150
  it("is 0 on an RBC50D1S-G7 that charges from the alternator alone", () => {
    const frame = bytes(
      "ff0340001b0083007e1f19007c00a500140000000000140000007c009e0e700000021e000000000000000b00000027000000090000061f00000000000059d500000000c0b6",
    );
    expect(renogyDcc.parse([frame], { startRegister: 256 })).toMatchObject({
      alternator_power: 20,
      pv_power: 0,
    });
  });

  it.each([
    ["both inputs summed", [300, 200, 500, 401], 101],
    ["a sum measured behind the converter", [395, 0, 0, 374], 0],
    ["solar alone in the register", [300, 200, 500, 101], 101],
    ["equal inputs that are not summed", [100, 200, 500, 100], 100],
    ["an excess that is only noise", [3, 200, 1000, 203], 203],
    ["an excess that the alternator does not explain", [300, 200, 500, 150], 150],
  ])("follows a frame with %s", (_, words, pv_power) => {
    const frame = withCrc([255, 3, 8, ...words.flatMap((word) => [word >> 8, word & 0xff])]);
    expect(renogyDcc.parse([frame], { startRegister: 0x0106 }).pv_power).toBe(pv_power);
  });

  it.each([
    ["RBC50D1S-G7", 59],
    ["RBC30D1S-G4", 59],
    ["RBC50D1S-G1", 200],
  ])("follows the model %s where the frame does not tell", async (model, watts) => {
    const rewrite = (reply) => withCrc(reply.slice(0, -2).with(21, 0).with(22, 200).with(19, 0).with(20, 0));
    const fault = ({ start }) => (start === 0x0100 ? { rewrite } : undefined);
    const { first } = await bench(simulatedRenogy({ kind: "dcc", model, fault }), renogy);
    expect((await first()).values).toMatchObject({ alternator_power: 141, pv_power: watts });
  });
});

describe("the address of a device that is reached through 255", () => {
  function losing(register, isLost, kind = "controller") {
    let reads = 0;
    const fault = ({ start }) => ({ drop: start === register && isLost(++reads) });
    return simulatedRenogy({ kind, fault });
  }
  const idsOf = (readings) => readings.map(({ values }) => values.device_id);

  it.each([
    ["controller", 0x001a, 16],
    ["battery", 5223, 48],
  ])("outlasts any one lost reply of a %s", async (kind, register, address) => {
    for (const lost of [1, 2, 3]) {
      const { take } = await bench(
        losing(register, (nth) => nth === lost, kind),
        renogy,
      );
      expect(idsOf(await take(4))).toEqual(Array(4).fill(address));
    }
  });

  it("is in the history too", async () => {
    const { take } = await bench(
      losing(0x001a, (nth) => nth === 1),
      renogy,
      { historyDays: 2 },
    );
    expect(idsOf(await take(2))).toEqual([16, 16]);
  });

  it("is null if the device never gives it", async () => {
    const { take } = await bench(
      losing(0x001a, () => true),
      renogy,
      { historyDays: 2 },
    );
    expect(idsOf(await take(2))).toEqual([null, null]);
  });
});
