import { inProcessAgent } from "@sattel/agent";
import { sitbonesApplication } from "@sattel/app-api";
import { BTSattel } from "@sattel/interface";
import {
  createSimulation,
  ManualClock,
  RIDER_POSITIONS,
  SimRadio,
  simulatedMat,
} from "@sattel/transport-sim";
import jpeg from "jpeg-js";
import { describe, expect, it, onTestFinished } from "vitest";

async function connected(position, { listen = true, pitchKnown = true } = {}) {
  const clock = new ManualClock();
  const { radio, riders, ...simulation } = createSimulation({ mats: [{ position }] }, { clock });
  // The simulation's own transport tells the agent its pitch.
  const transport = pitchKnown ? simulation.transport : radio.transport();
  const sattel = new BTSattel({
    agent: inProcessAgent({ transport, clock, scanMs: 100 }),
    clock,
    reconnect: true,
  });
  const app = sitbonesApplication({ sattel, clock, pitchMm: pitchKnown ? 10 : undefined });
  const events = [];
  if (listen) app.onEvent((event) => events.push(event));
  onTestFinished(() => clock.runUntil(app.close().then(() => sattel.close())));
  await app.command("connect");
  return {
    app,
    clock,
    radio,
    sattel,
    rider: riders[0],
    all: (name) => events.filter(({ wsevent }) => wsevent === name),
    status: async () => (await app.command("status"))[0],
  };
}

describe("the sitbones application", () => {
  it.each(["sitting", "good"])("measures a %s rider within 2 s, then every second", async (position) => {
    const { clock, all } = await connected(position);
    await clock.advance(2200);
    expect(all("sitzknochenabstand")).toHaveLength(1);
    const [result] = all("sitzknochenabstand");
    expect(Math.abs(result.sitzknochenabstand - 11)).toBeLessThan(0.2);
    expect(result).toMatchObject({
      schwerpunkt1_x: expect.closeTo(2, 0),
      schwerpunkt2_x: expect.closeTo(13, 0),
      schwerpunkt_x: expect.closeTo(7.5, 0),
      simulated: true,
    });
    expect(result.gewicht1 + result.gewicht2).toBeCloseTo(100);
    await clock.advance(3000);
    expect(all("sitzknochenabstand")).toHaveLength(4);
    expect(all("restart")).toHaveLength(1);
  });

  it("keeps the result when the rider stands up, and voids it for the next", async () => {
    const { clock, all, rider, status } = await connected("sitting");
    await clock.advance(3000);
    rider.set(RIDER_POSITIONS.empty);
    await clock.advance(2000);
    expect(await status()).toMatchObject({ phase: "empty", result: all("sitzknochenabstand").at(-1) });
    rider.set({ ...RIDER_POSITIONS.sitting, sitBoneDistanceMm: 130, asymmetry: 0.2 });
    await clock.advance(600);
    expect(await status()).toMatchObject({ phase: "measuring", result: null });
    await clock.advance(1600);
    const { result } = await status();
    expect(Math.abs(result.sitzknochenabstand - 13)).toBeLessThan(0.2);
    expect(result.gewicht2).toBeGreaterThan(55);
    expect(
      all("phase")
        .map(({ phase }) => phase)
        .join(),
    ).toBe("measuring,measured,empty,measuring,measured");
  });

  it("begins again on the command and on a new link", async () => {
    const { app, clock, all, radio, status } = await connected("sitting");
    await clock.advance(2500);
    await app.command("restart");
    expect(await status()).toMatchObject({ phase: "measuring", result: null });
    await clock.advance(2000);
    radio.peripherals[0].dropLink();
    await clock.advance(8000);
    expect(all("restart")).toHaveLength(3);
    expect((await status()).phase).toBe("measured");
  });

  it("gives no result without two clear peaks", async () => {
    const { clock, rider, status } = await connected("sitting");
    rider.set({ asymmetry: 1 });
    await clock.advance(3000);
    expect(await status()).toMatchObject({ phase: "unclear", reason: { code: "no-pair" }, result: null });
  });

  it("states how far the distance has varied in this sitting", async () => {
    const { app, clock, rider, status } = await connected("sitting");
    await clock.advance(3000);
    rider.set({ sitBoneDistanceMm: rider.settings.sitBoneDistanceMm + 10 });
    await clock.advance(5000);
    expect((await status()).result.sit_bone_spread_mm).toBeCloseTo(10, -0.5);
    await app.command("restart");
    await clock.advance(5000);
    expect((await status()).result.sit_bone_spread_mm).toBeLessThan(1);
  });

  it("asks for an unknown pitch, and answers a status with nobody listening", async () => {
    const { clock, status } = await connected("sitting", { listen: false, pitchKnown: false });
    await clock.advance(3000);
    expect((await status()).result).toMatchObject({
      sitzknochenabstand: null,
      distance_cells: expect.closeTo(11, 0),
      msg: expect.stringContaining("`pitchMm`"),
    });
  });

  it("sends each image scaled to 255, last row first", async () => {
    const { clock, all, sattel } = await connected("poor");
    const images = [];
    sattel.addDataHandler((values) => images.push([...values]));
    await clock.advance(2100);
    const last = images.at(-1);
    const values = last
      .map((_, cell) => last[16 * (27 - Math.floor(cell / 16)) + (cell % 16)])
      .map((value) => Math.round((255 * value) / Math.max(...last)));
    expect(all("hockernorm")).toHaveLength(images.length);
    expect(all("hockernorm").at(-1)).toEqual({
      wsevent: "hockernorm",
      imagetype: "ska_live",
      n_rows: 28,
      n_cols: 16,
      values,
    });
    expect(all("hockerbild")).toHaveLength(8);
  });

  it("serves the picture at the chosen contrast", async () => {
    const { app, clock } = await connected("sitting");
    async function green(x, y) {
      const response = await app.fetch(new Request("http://localhost/hockerbild?1"));
      expect(response.headers.get("content-type")).toBe("image/jpeg");
      const { data, width } = jpeg.decode(await response.arrayBuffer());
      return data[4 * (y * width + x) + 1];
    }
    expect(await green(40, 360)).toBeLessThan(5);
    await clock.advance(500);
    expect(await green(40, 360)).toBeGreaterThan(200);
    expect(await green(5, 5)).toBeLessThan(5);
    const plain = await green(128, 340);
    await app.command("set jpeg colorcontrast 7");
    expect(await green(128, 340)).toBeGreaterThan(plain + 30);
    expect(await app.command("set jpeg colorcontrast 8")).toMatchObject([{ msg: "Invalid contrast" }]);
    expect(await app.fetch(new Request("http://localhost/other"))).toBeUndefined();
  });
});

it.each([
  [false, []],
  [
    true,
    [
      { wsevent: "ttychange", port: "SmartCover A" },
      { wsevent: "ttystate", port: "SmartCover A", connected: true },
      { wsevent: "ttychange", port: null },
      { wsevent: "ttystate", port: "SmartCover A", connected: false },
    ],
  ],
])("tells of a mat that comes and goes only if it is on a cable (%s)", async (byteStream, expected) => {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  radio.add(simulatedMat({ name: "SmartCover A", byteStream }));
  const transport = radio.transport({ byteStream });
  const sattel = new BTSattel({ agent: inProcessAgent({ transport, clock, scanMs: 100 }), clock });
  const app = sitbonesApplication({ sattel, clock });
  const events = [];
  app.onEvent((event) => event.wsevent.startsWith("tty") && events.push(event));
  await clock.runUntil(sattel.tryConnect());
  await clock.runUntil(transport.close());
  await clock.advance(100);
  expect(events).toEqual(expected);
  await clock.runUntil(app.close().then(() => sattel.close()));
});
