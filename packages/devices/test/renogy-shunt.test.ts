import { DeviceError, watchSensor } from "@sattel/devices";
import { parseShunt, renogyShunt300, simulatedShunt } from "@sattel/devices/renogy-shunt";
import { ManualClock, SimRadio } from "@sattel/transport-sim";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWithData } from "../../../test/support/shared-data.ts";
import { advertising, bench, bytes, split, vectorsOf } from "./renogy-support.ts";

function frame({ mA = -2000, mV = 12_500, soc = 965, temperature = 215, kind = 0x19 } = {}) {
  const whole = Buffer.alloc(110);
  whole.set([0x42, 0x57, 0x01, kind]);
  whole.writeIntBE(mA, 21, 3);
  whole.writeUIntBE(mV, 25, 3);
  whole.writeUInt16BE(soc, 34);
  whole.writeInt16BE(temperature, 66);
  return Uint8Array.from(whole);
}

/** A shunt that sends each packet at its time, from a service that the twin does not use. */
function sending(script) {
  function onSubscribe({ clock, notify }) {
    for (const [ms, packet] of script) clock.after(ms, () => notify(packet));
  }
  const characteristics = [{ uuid: "c411", properties: ["notify"], onSubscribe }];
  return { name: "RTMShunt300", mtu: 517, services: [{ uuid: "c410", characteristics }] };
}

describeWithData("the shunt's public packets", (dataPath) => {
  it.each(vectorsOf(dataPath, /^renogy-shunt300$/))("$what", ({ hex, partial, expected }) => {
    const whole = bytes(hex.join("").padEnd(partial ? 220 : 0, "0"));
    for (let size = 1; size <= whole.length; size++) {
      expect(renogyShunt300.parse(split(whole, size))).toMatchObject(expected);
    }
  });
});

describe("parsing the shunt", () => {
  it("finds a live frame behind any prefix, split anywhere", () => {
    const values = {
      current: -2,
      voltage: 12.5,
      power: -25,
      starter_voltage: 0,
      soc: 96.5,
      temperature: 21.5,
    };
    const property = fc.property(
      fc.uint8Array({ maxLength: 300 }),
      fc.integer({ min: 1, max: 120 }),
      (prefix, size) => {
        expect(parseShunt(split(Uint8Array.of(...prefix, 0x42, 0x57, ...frame()), size))).toEqual(values);
      },
    );
    fc.assert(property, { seed: 6 });
  });

  it("gives finite values or a DeviceError for any bytes", () => {
    const property = fc.property(fc.uint8Array({ maxLength: 240, size: "max" }), (rest) => {
      let values = {};
      try {
        values = parseShunt([bytes("42570119"), rest]);
      } catch (error) {
        expect(error).toBeInstanceOf(DeviceError);
      }
      expect(Object.values(values)).not.toContain(Number.NaN);
    });
    fc.assert(property, { seed: 6 });
  });

  it("ignores a frame that is not live", () => {
    expect(parseShunt([frame({ kind: 0x0b })])).toEqual({ ignored: true });
    expect(parseShunt([frame(), frame({ kind: 0x0b, mV: 14_000 })])).toMatchObject({ voltage: 12.5 });
  });

  it.each([
    [frame().slice(0, 56), /ends after 56: 42570119/],
    [frame({ kind: 0x20 }), /No frame .*: 42570120/],
    [frame({ mV: 0 }), /voltage of 0 V .*: 42570119/],
    [frame({ mA: 501_000 }), /current of 501 A/],
    [frame({ mA: -400_000, mV: 50_000 }), /power of -20000 W/],
  ])("refuses a short, unknown or implausible frame (%#)", (packet, message) => {
    expect(() => parseShunt([packet])).toThrow(message);
  });

  it("reads frost, and gives no value for a missing probe or an impossible charge", () => {
    expect(parseShunt([frame({ temperature: -55 })])).toMatchObject({ temperature: -5.5 });
    expect(parseShunt([frame({ temperature: -32768, soc: 2001 })])).toMatchObject({
      temperature: null,
      soc: null,
    });
  });
});

describe("a shunt on a link", () => {
  it("is known by its name and listened to on C411 (https://github.com/cyrils/renogy-bt/issues/61)", async () => {
    expect(renogyShunt300.recognises(advertising(" RTMShunt30038000437 "))).toBe(true);
    expect(renogyShunt300.recognises(advertising("BT-TH-1234"))).toBe(false);
    const { take, device, problems } = await bench(simulatedShunt({ current: -5 }), renogyShunt300);
    expect((await take(11)).map(({ values }) => values.current)).toEqual(Array(11).fill(-5));
    expect([device.writes, problems]).toEqual([[], []]);
  });

  it("reports a frame that lost bytes, and keeps the next one in the same packet", async () => {
    const packet = Uint8Array.of(...frame().slice(0, 90), ...frame({ kind: 0x0b }), ...frame({ mV: 13_000 }));
    const { first, problems } = await bench(sending([[1, packet]]), renogyShunt300);
    expect((await first()).values.voltage).toBe(13);
    expect(problems.map(({ code }) => code)).toEqual(["bad-packet"]);
  });

  it("counts the newest power over the time passed, but not over a gap of ten hours", async () => {
    const script = [
      [0, 8000],
      [1, 16_000],
      [3, -8000],
      [13, 8000],
    ];
    const shunt = sending(script.map(([hours, mA]) => [hours * 3_600_000, frame({ mA })]));
    const readings = await (await bench(shunt, renogyShunt300)).take(4);
    expect(readings.map(({ values }) => values.energy_charged_total)).toEqual([0, 0.2, 0.2, 0.2]);
    expect(readings.map(({ values }) => values.energy_discharged_total)).toEqual([0, 0, 0.2, 0.2]);
  });

  it("loses nothing to rounding when the totals are stored between short runs", async () => {
    let stored = '{"energy_charged_total":7,"energy_discharged_total":1}';
    for (let run = 0; run < 3; run++) {
      const { take } = await bench(simulatedShunt({ current: 10 }), renogyShunt300, {
        totals: JSON.parse(stored),
      });
      stored = JSON.stringify((await take(2))[1].values);
    }
    expect(JSON.parse(stored).energy_charged_total).toBeCloseTo(7 + (3 * 0.133) / 3600, 12);
  });

  it("keeps counting over a lost link", async () => {
    const clock = new ManualClock();
    const radio = new SimRadio({ clock });
    const device = radio.add(simulatedShunt({ current: 10 }));
    const stop = new AbortController();
    const totals = { energy_charged_total: 0, energy_discharged_total: 0 };
    const seen = [];
    function onReading({ values }) {
      if (seen.push(Math.round((values.energy_charged_total * 3600) / 0.133)) === 3) device.dropLink();
      if (seen.length === 5) stop.abort();
    }
    await clock.runUntil(
      watchSensor(radio.transport(), renogyShunt300, onReading, { clock, totals, signal: stop.signal }),
    );
    expect(seen).toEqual([0, 1, 2, 2, 3]);
  });

  it.each([-1, Number.NaN, "3", undefined])("refuses a total of %s", async (total) => {
    const totals = { energy_charged_total: 0, energy_discharged_total: total };
    await expect(bench(simulatedShunt(), renogyShunt300, { totals })).rejects.toMatchObject({
      code: "invalid",
    });
  });
});
