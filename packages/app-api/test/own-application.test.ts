import { once } from "node:events";
import { commandTable, createApplication } from "@sattel/app-api";
import { Client } from "@sattel/app-api/client";
import { startServer } from "@sattel/app-api/server";
import { openStore } from "@sattel/app-api/sqlite";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import peaks from "../../../examples/own-application.ts";
import { setUp } from "./stack.ts";

async function serve(application, clock = setUp().clock) {
  const server = await startServer({ applications: [application], port: 0, clock });
  onTestFinished(() => server.close());
  const connect = (name = application.names[0]) => {
    const client = new Client(server.url, name, { WebSocket, clock });
    onTestFinished(() => client.close());
    return client;
  };
  return { url: server.url, connect };
}

const own = (options) => createApplication({ sattel: setUp().sattel, names: ["own"], ...options });
const next = (client, name) => new Promise((resolve) => client.on(name, resolve));

function loggedErrors() {
  const spy = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe("the example application", () => {
  it("has the link commands and events as well as its own", async () => {
    const { sattel, clock } = setUp();
    const client = (await serve(peaks({ sattel }), clock)).connect();
    const states = new Set();
    client.on("link", ({ state }) => states.add(state));
    expect(await client.ask("set limit 1", "limit")).toEqual({ wsevent: "limit", limit: 1 });
    await expect(client.command("set limit x")).rejects.toThrow("Invalid limit");

    const peak = next(client, "peak");
    await client.command("connect");
    await clock.advance(2000);
    expect(await peak).toMatchObject({ overLimit: true });
    expect(await client.ask("status", "status")).toMatchObject({ limit: 1, link: { mat: { n_cols: 16 } } });
    await client.command("disconnect");
    await client.command("scan");
    await clock.advance(1000);
    expect((await client.ask("status", "status")).link.devices).toHaveLength(1);
    expect([...states].sort()).toEqual(["connecting", "idle", "scanning", "streaming"]);
  });
});

describe("an application of one's own", () => {
  it("can have a command with capitals in its name", async () => {
    const command = commandTable({ getLimit: (rest) => ({ wsevent: "limit", rest }) });
    for (const line of ["getLimit A", "getlimit A"])
      expect(await command(line)).toEqual([{ wsevent: "limit", rest: "A" }]);
  });

  it("sends typed arrays as arrays, at any depth", async () => {
    const event = {
      wsevent: "data",
      a: Uint16Array.of(1, 2),
      b: [{ c: Buffer.of(3) }],
      d: new Float32Array(),
    };
    const client = (await serve(own({ commands: { get: () => event } }))).connect();
    expect(await client.command("get")).toEqual([{ wsevent: "data", a: [1, 2], b: [{ c: [3] }], d: [] }]);
  });

  it("is named in the error for a mistyped name, which is still a 404 for other clients", async () => {
    const { url, connect } = await serve(own());
    const client = connect("onw");
    const changes = [];
    client.onConnection((connected) => changes.push(connected));
    const event = next(client, "error");
    const detail = 'No application is named "onw". The applications are: own.';
    await expect(client.command("status")).rejects.toMatchObject({ message: "No such application", detail });
    await expect(client.command("status")).rejects.toMatchObject({ detail });
    expect([await event, changes]).toMatchObject([{ detail }, [false]]);
    const [error] = await once(new WebSocket(`${url.replace("http", "ws")}/apps/onw`), "error");
    expect(error.message).toContain("404");
  });

  it("is refused without a list of names", async () => {
    await expect(startServer({ applications: [own({ names: "own" })], port: 0 })).rejects.toThrow("`names`");
  });
});

describe("a faulty application leaves the server running", () => {
  it.each([
    ["throws", () => JSON.parse("{")],
    ["rejects with a value that has no text", () => Promise.reject(Object.create(null))],
    ["answers what JSON cannot hold", async () => [{ wsevent: "big", value: 1n }]],
    ["returns nothing", async () => {}],
  ])("when its command %s", async (_, command) => {
    const client = (await serve({ ...own(), command })).connect();
    for (const line of ["first", "second"])
      await expect(client.command(line)).rejects.toThrow("Internal error");
  });

  it("when it sends an event that contains itself", async () => {
    const application = own();
    const client = (await serve(application)).connect();
    await client.command("status");
    const event = { wsevent: "loop" };
    application.send(Object.assign(event, { event }));
    expect((await next(client, "error")).detail).toContain("cannot be sent as JSON");
  });

  it("when its onEvent throws", async () => {
    const { connect } = await serve({ ...own(), onEvent: () => JSON.parse("{") });
    for (const _ of [1, 2]) expect(await next(connect(), "error")).toMatchObject({ msg: "Internal error" });
  });

  it("when it throws as its last client leaves", async () => {
    const logged = loggedErrors();
    const client = (await serve({ ...own(), onEvent: () => () => JSON.parse("{") })).connect();
    await client.command("status");
    const error = new Promise((resolve) => logged.mockImplementation(resolve));
    client.close();
    expect(await error).toBeInstanceOf(SyntaxError);
  });

  it("when its route rejects", async () => {
    const response = await fetch((await serve(own({ fetch: () => Promise.reject("no") }))).url);
    expect([response.status, await response.json()]).toMatchObject([500, { detail: "no" }]);
  });

  it("when its image handler rejects", async () => {
    const logged = loggedErrors();
    const { sattel, clock } = setUp();
    const application = createApplication({ sattel, names: ["own"], onImage: () => Promise.reject("no") });
    await application.command("connect");
    await clock.advance(1000);
    expect(logged).toHaveBeenCalledWith("no");
    expect(sattel.state).toBe("streaming");
  });
});

it("closes the store, the application, the server and the client with `await using`", async () => {
  const onClose = vi.fn();
  async function useAll() {
    await using store = openStore(":memory:");
    await using application = own({ onClose });
    await using server = await startServer({ applications: [application], port: 0 });
    await using client = new Client(server.url, "own", { WebSocket });
    await client.command("status");
    return { store, application, server, client };
  }
  const { store, application, server, client } = await useAll();
  await application.close();
  expect([client.connected, onClose.mock.calls.length]).toEqual([false, 1]);
  expect(() => store.riders.count()).toThrow("closed");
  await expect(fetch(server.url)).rejects.toThrow();

  const { saddle } = setUp();
  await saddle[Symbol.asyncDispose]();
  expect(await saddle.command("status")).toMatchObject([{ msg: "Closed" }]);
});
