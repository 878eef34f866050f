import { withCrc } from "@sattel/devices/modbus";
import { renogy, renogyController, simulatedRenogy } from "@sattel/devices/renogy";
import { describe, expect, it } from "vitest";
import { bench } from "./renogy-support.ts";

const open = (twin = {}, driver = renogy, options = {}) => bench(simulatedRenogy(twin), driver, options);
const at =
  (register, trouble) =>
  ({ start }) =>
    start === register ? trouble : undefined;

describe("what users of other libraries reported of a Renogy link", () => {
  it("gives lifetime energy in Wh (https://github.com/IAmTheMitchell/renogy-ha/issues/6)", async () => {
    const { values, units } = await (await open()).first();
    expect([values.power_generation_total, units.power_generation_total]).toEqual([65_936, "Wh"]);
  });

  it.each([1, 7, 20])(
    "joins notifications of %i bytes (https://github.com/mavenius/renogy-bt-esphome/issues/9)",
    async (splitAt) => {
      const { values, partial } = await (await open({ splitAt })).first();
      expect([values.model, values.charging_status, partial]).toEqual(["RNG-CTRL-RVR40", "mppt", undefined]);
    },
  );

  it("discards a corrupt reply (https://github.com/IAmTheMitchell/renogy-ble/pull/72)", async () => {
    const { values, partial } = await (
      await open({ fault: at(0x0100, { rewrite: (reply) => reply.with(5, 0xf0) }) })
    ).first();
    expect(values.battery_voltage).toBeUndefined();
    expect(partial).toEqual([expect.stringMatching(/0x0100.*bad CRC/)]);
  });

  it("never takes a late reply for the next (https://github.com/IAmTheMitchell/renogy-ble/pull/128)", async () => {
    const { values } = await (await open({ kind: "dcc", fault: at(0xe020, { delayMs: 2500 }) })).first();
    expect([values.reverse_charge_voltage, values.solar_cut_off_current]).toEqual([undefined, 7]);
  });

  it("reads a -G6 in one block (https://github.com/IAmTheMitchell/renogy-ble/pull/147)", async () => {
    const live = [];
    const fault = ({ start, count }) => void (start >> 8 === 1 && live.push([start, count]));
    const { values, partial } = await (await open({ kind: "dcc", model: "RBC50D1S-G6", fault })).first();
    expect([live, partial]).toEqual([[[0x0100, 34]], undefined]);
    expect(values).toMatchObject({ charging_status: "mppt", solar_cut_off_current: 7 });
  });

  it("writes without response, and reads cells in 0.1 V (https://github.com/IAmTheMitchell/renogy-ble/pull/124)", async () => {
    const { first, device } = await open({ kind: "battery", name: "RNGRBP1" });
    expect((await first()).values.cell_voltages).toEqual([3.3, 3.3, 3.3, 3.3]);
    expect(device.writes.filter(({ withResponse }) => withResponse)).toEqual([]);
  });

  it("picks among duplicate UUIDs, and scales by family (https://github.com/patman15/BMS_BLE-HA/issues/390)", async () => {
    const twin = simulatedRenogy({ kind: "battery", name: "RNGRBP1" });
    const decoys = ["ffd1", "fff1"].map((uuid) => ({ uuid, properties: ["read"] }));
    const services = [
      { uuid: "ffe0", characteristics: [{ uuid: "ffd1", properties: ["writeWithoutResponse"] }] },
      ...twin.services.map((each) => ({ ...each, characteristics: [...decoys, ...each.characteristics] })),
    ];
    const { values } = await (await bench({ ...twin, services }, renogy)).first();
    expect(values).toMatchObject({ current: -2, power: -26.4 });
  });

  it("fails at once on the wrong type of device (https://github.com/cyrils/renogy-bt/issues/67)", async () => {
    const { first, clock } = await open({ kind: "battery" }, renogyController);
    await expect(first()).rejects.toThrow(/exception 2 .*another type of device/);
    expect(clock.now()).toBeLessThan(1000);
  });

  it("reads 4000×10, and only a reply that fits (https://github.com/IAmTheMitchell/renogy-ha/issues/167)", async () => {
    const counts = [];
    const rewrite = (reply) => Uint8Array.of(...withCrc([32, 3, 2, 0x31, 0x2e]), ...reply);
    const fault = ({ start, count }) => (start === 4000 && counts.push(count) ? { rewrite } : undefined);
    const { values } = await (await open({ kind: "inverter", model: null, fault })).first();
    expect([counts, values.ac_input_voltage, values.ac_output_voltage]).toEqual([[10], 0, 120]);
  });

  it("names the address on a timeout, and takes another (https://github.com/cyrils/renogy-bt/issues/52)", async () => {
    const elite = { address: 17, fault: ({ address }) => ({ drop: address === 255 }) };
    await expect(open(elite)).rejects.toThrow(/Address 255 did not answer.*another address.* 17/);
    expect((await (await open(elite, renogy, { addresses: [17] })).first()).values.device_id).toBe(17);
  });

  it.each([0x0100, 0xe005])(
    "marks a poll that lost register %i as partial (https://github.com/cyrils/renogy-bt/issues/28)",
    async (lost) => {
      let seen = 0;
      const fault = ({ start }) => ({ drop: start === lost && ++seen === 2 });
      const { take, device } = await open({ fault });
      expect((await take(3)).map(({ partial }) => partial?.length)).toEqual([undefined, 1, undefined]);
      const times = device.writes.map(({ at }) => at);
      expect(new Set(times).size).toBe(times.length);
    },
  );

  it("checks the echo, and reads the load back (https://github.com/mavenius/renogy-bt-esphome/issues/16)", async () => {
    const stuck = await open({ fault: at(0x0120, { rewrite: () => withCrc([255, 3, 2, 0, 2]) }) });
    await expect(stuck.set("load", "on")).rejects.toThrow(/reads back as off.*load mode 15/);
    const wrong = await open({ fault: at(0x010a, { rewrite: () => withCrc([255, 6, 1, 0x0a, 0, 0]) }) });
    await expect(wrong.set("load", "on")).rejects.toThrow(/does not echo/);
  });

  it.each([renogy, renogyController])(
    "$name labels an alternator by the model (https://github.com/IAmTheMitchell/renogy-ha/issues/12)",
    async (driver) => {
      const { values } = await (await open({ kind: "dcc" }, driver)).first();
      expect([values.alternator_power, values.load_power]).toEqual([141, undefined]);
    },
  );
});
