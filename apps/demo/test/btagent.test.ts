import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { isImage, run, scratchFile, start } from "../../../test/support/programs.ts";
import { describeWithData } from "../../../test/support/shared-data.ts";

async function replayed(path, ...args) {
  const agent = start("btagent", ["--transport", `replay:${path}`, ...args]);
  agent.send("scan", "notify SmartCover-SIM");
  return (await agent.readUntil("Unexpected disconnect")).filter(isImage);
}

describe("btagent", () => {
  it("streams the simulated rider, marked as simulated, and stops", async () => {
    const agent = start("btagent", ["--transport", "sim"]);
    agent.send("scan", "notify SmartCover-SIM");
    const [found, grid, image] = await agent.readUntil(isImage);
    expect(JSON.parse(found)).toMatchObject([{ name: "SmartCover-SIM", paired: false, connected: false }]);
    expect(JSON.parse(grid)).toMatchObject({ btevent: "debug", n_cols: 16, n_rows: 28, simulated: true });
    expect(image.split(",")).toHaveLength(448);
    agent.send("stop", "quit");
    const { status, lines, stderr } = await agent.finished();
    expect({ status, last: lines.at(-1), stderr }).toEqual({
      status: 0,
      last: '{"btevent":"disconnected"}',
      stderr: "",
    });
  });

  it("answers all piped commands before it exits", async () => {
    const { status, lines } = await run("btagent", ["--transport", "sim"], {
      input: "status\nversion\nscan\nfly\n",
    });
    expect(status).toBe(0);
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      [],
      { btevent: "version", version: expect.stringMatching(/^\d+\.\d+\.\d+/) },
      [{ name: "SmartCover-SIM" }],
      { btevent: "error", class: "client", msg: "Invalid command" },
    ]);
  });

  it.each([
    ["pair", "Pair failed"],
    ["startNotify", "Start notify failed"],
    ["stopNotify", "Stop notify failed"],
  ])("plays a scenario in which %s fails", async (fail, msg) => {
    const scenario = scratchFile(
      "s.json",
      JSON.stringify({ mats: [{ name: "SmartCover A", paired: false, fail }] }),
    );
    const input = "scan\nnotify SmartCover A\nstop\nquit\n";
    const { lines } = await run("btagent", ["--transport", `sim:${scenario}`], { input });
    expect(lines.filter((line) => line.includes('"error"')).map((line) => JSON.parse(line).msg)).toEqual([
      msg,
    ]);
  });

  it("explains a missing adapter at each scan, and keeps running", async () => {
    const { status, lines } = await run("btagent", ["--adapter", "hci999"], {
      input: "scan\nscan\nversion\n",
    });
    const unavailable = { class: "fail", msg: "Bluetooth unavailable", detail: expect.stringMatching(/\w/) };
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      unavailable,
      [],
      unavailable,
      [],
      { btevent: "version" },
    ]);
    expect(status).toBe(0);
  });

  it.each(["SIGINT", "SIGTERM"])("exits with 0 on %s", async (signal) => {
    const agent = start("btagent", ["--transport", "sim"]);
    agent.send("scan", "notify SmartCover-SIM");
    await agent.readUntil(isImage);
    agent.child.kill(signal);
    expect((await agent.finished()).status).toBe(0);
  });

  it("exits with 0 when its reader goes", async () => {
    const agent = start("btagent", ["--transport", "sim"]);
    agent.send("scan", "notify SmartCover-SIM");
    await agent.readUntil(isImage);
    agent.child.stdout.destroy();
    expect(await agent.exited).toEqual([0, null]);
  });

  it("loses no image of a long replay at rate 0", async () => {
    const images = Array.from({ length: 3000 }, (_, n) =>
      Array.from({ length: 448 }, (_, cell) => n + cell).join(),
    );
    expect(await replayed(scratchFile("long.log", images.join("\n")), "--rate", "0")).toEqual(images);
  });

  it("replays another grid, and leaves out empty images with -n", async () => {
    const log = scratchFile("small.log", "1,2,3,4,5,6\n0,0,0,0,0,0\n6,5,4,3,2,1\n");
    expect(await replayed(log, "--grid", "3x2", "-n")).toEqual(["1,2,3,4,5,6", "6,5,4,3,2,1"]);
  });
});

describeWithData("btagent on real images", (data) => {
  it("prints the 80 bed images back exactly", async () => {
    const path = data("data/pressure/bed-16x28.log");
    const images = await replayed(path);
    expect(images).toHaveLength(80);
    expect(images).toEqual(readFileSync(path, "utf8").trim().split("\n"));
  });
});
