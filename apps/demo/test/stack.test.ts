import { readFileSync } from "node:fs";
import { join } from "node:path";
import { watchSensor } from "@sattel/devices";
import { heartRate } from "@sattel/devices/heart-rate";
import { simulatedSensors } from "@sattel/devices/sim";
import { builtInProfile } from "@sattel/protocol";
import { createSimulation } from "@sattel/transport-sim";
import { openTransport, startStack } from "sattel";
import { simulatedStack } from "sattel/simulator";
import { describe, expect, it, onTestFinished } from "vitest";
import { run, scratchFile, scratchFolder, serve } from "../../../test/support/programs.ts";
import { openSocket } from "../../../test/support/socket.ts";

describe("simulatedStack", () => {
  it("runs the mat, the interface and a driver on one clock", async () => {
    const { clock, radio, transport, sattel, mat, connect, close } = simulatedStack({ rateHz: 10 });
    for (const sensor of simulatedSensors()) radio.add(sensor);
    const stop = new AbortController();
    const [images, beats] = [[], []];
    const watching = watchSensor(transport, heartRate, (reading) => beats.push(reading), {
      clock,
      signal: stop.signal,
    });

    expect(await connect()).toMatchObject({ connected: true });
    sattel.addDataHandler((values) => images.push(values));
    await clock.advance(3000);
    expect([images.length, beats.length > 1]).toEqual([30, true]);
    expect(sattel.mat).toMatchObject({ cols: 16, rows: 28, pitchMm: 10, simulated: true });

    stop.abort();
    await clock.runUntil(watching);
    await close();
    expect([mat.connected, clock.pendingTimers]).toEqual([false, 0]);
  });

  it("speaks the profile that it is given", async () => {
    const profile = builtInProfile("jq-mat");
    const { sattel, connect, close } = simulatedStack({ profile });
    await connect();
    expect(sattel.mat).toMatchObject(profile.grid);
    await close();
  });
});

describe("startStack", () => {
  it("keeps the page and the token around a transport of one's own", async () => {
    const data = scratchFolder();
    const { transport } = createSimulation({ mats: [{ name: "SmartCover Own" }] });
    const stack = await startStack({ transport, data, port: 0, host: "0.0.0.0", profile: "reference" });
    onTestFinished(() => stack.close());

    const url = new URL(stack.url.replace("localhost", "127.0.0.1"));
    expect(url.searchParams.get("token")).toBe(readFileSync(join(data, "token"), "utf8").trim());
    expect(await (await fetch(url)).text()).toContain("<title>Sattel");
    expect((await fetch(url.origin)).status).toBe(401);
    await stack.sattel.images().next();
    expect(stack.sattel.device.name).toBe("SmartCover Own");
  });

  it("exports the choice of transport", async () => {
    const transport = await openTransport("sim");
    expect(transport.abilities.simulated).toBe(true);
    await transport.close();
    await expect(openTransport("radio")).rejects.toThrow(/Unknown transport "radio": use auto/);
  });
});

describe("sattel serve --app", () => {
  it("serves the module's application, which is given the mat", async () => {
    const app = scratchFile(
      "app.mjs",
      `export default async ({ sattel }) => ({
        names: ["own"],
        onEvent: (send) => sattel.addDataHandler((values) => send({ wsevent: "cells", count: values.length })),
        command: async () => [],
        close: async () => {},
      });`,
    );
    const { url } = await serve(["--transport", "sim", "--app", app]);
    const socket = await openSocket(url, "own");
    expect(await socket.next("cells")).toEqual({ wsevent: "cells", count: 448 });
  });

  it.each([
    ["export const app = 1;", "its default export must be a function"],
    ['export default () => ({ names: ["own"], close() {} });', "the application lacks onEvent and command"],
    ['export default () => { throw new Error("no licence"); };', "no licence"],
  ])("refuses %s in one line", async (source, cause) => {
    const app = scratchFile("app.mjs", source);
    const { status, stderr } = await run("sattel", [
      "serve",
      "--port",
      "0",
      "--transport",
      "sim",
      "--app",
      app,
    ]);
    expect(status).toBe(1);
    expect(stderr).toMatch(new RegExp(`^sattel: Cannot load the application .*app.mjs: ${cause}.*\n$`));
  });
});
