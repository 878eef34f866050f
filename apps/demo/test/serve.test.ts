import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { executable, scratchFile, scratchFolder, serve } from "../../../test/support/programs.ts";
import { describeWithData } from "../../../test/support/shared-data.ts";
import { openSocket } from "../../../test/support/socket.ts";

describe("sattel serve", () => {
  it("connects to the only mat, serves the page, and ends cleanly", async () => {
    const server = await serve(["--transport", "sim"]);
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const client = await openSocket(server.url);
    expect((await client.next("image")).values).toHaveLength(448);
    expect((await client.ask("status", "status")).link).toMatchObject({
      state: "streaming",
      mat: { simulated: true },
    });
    expect(await (await fetch(server.url)).text()).toContain("<title>Sattel</title>");
    server.child.kill("SIGTERM");
    expect(await server.finished()).toMatchObject({ status: 0, stderr: "" });
  });

  it("lets a client choose among several mats", async () => {
    const scenario = scratchFile("two.json", '{"mats":[{"name":"SmartCover A"},{"name":"SmartCover B"}]}');
    const client = await openSocket((await serve(["--transport", `sim:${scenario}`])).url);
    expect((await client.ask("connect", (event) => event.btevent === "ambiguity")).devices).toEqual([
      "SmartCover A",
      "SmartCover B",
    ]);
    await client.ask("connect SmartCover B", "image");
    expect((await client.ask("status", "status")).link.device.name).toBe("SmartCover B");
    await client.ask("disconnect", (event) => event.btevent === "disconnected");
  });

  it("drives an agent that is a child process", async () => {
    const command = `"${process.execPath}" "${executable("btagent")}" --transport sim --grid 8x12`;
    const client = await openSocket((await serve(["--agent", command])).url);
    expect(await client.next("image")).toMatchObject({ n_cols: 8, n_rows: 12 });
  });
});

describeWithData("sattel serve on real images", (data) => {
  it("delivers the 80 bed images unchanged", async () => {
    const path = data("data/pressure/bed-16x28.log");
    const client = await openSocket((await serve(["--transport", `replay:${path}`])).url);
    await client.next((event) => event.btevent === "data");
    const lines = [];
    while (lines.length < 80) lines.push((await client.next("image")).values.join());
    expect(lines).toEqual(readFileSync(path, "utf8").trim().split("\n"));
  });
});

describe("sattel serve beyond loopback", () => {
  const statusOf = async (url) => (await fetch(url.replace("localhost", "127.0.0.1"))).status;

  it("makes a token, demands it, and keeps it for the next start", async () => {
    const args = ["--transport", "sim", "--host", "0.0.0.0", "--data", scratchFolder()];
    const first = await serve(args);
    const { origin, search } = new URL(first.url);
    expect([await statusOf(first.url), await statusOf(origin)]).toEqual([200, 401]);
    first.child.kill("SIGTERM");
    await first.exited;
    expect(new URL((await serve(args)).url).search).toBe(search);
  });

  it("goes without only when told to, and warns", async () => {
    const server = await serve(["--transport", "sim", "--host", "0.0.0.0", "--no-token"]);
    expect([new URL(server.url).search, await statusOf(server.url)]).toEqual(["", 200]);
    server.child.kill("SIGTERM");
    expect((await server.finished()).stderr).toContain("There is no token");
  });
});
