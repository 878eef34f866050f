import { Client } from "@sattel/app-api/client";
import { ManualClock } from "@sattel/transport-sim";
import { describe, expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { serveEcho } from "./echo-application.ts";

function connect(url, options = {}) {
  const clock = new ManualClock();
  const client = new Client(url, "echo", { WebSocket, clock, ...options });
  onTestFinished(() => client.close());
  return { client, clock, changed: () => new Promise((resolve) => client.onConnection(resolve)) };
}

describe("the client", () => {
  it("takes the token from the address, and matches answers to commands", async () => {
    const { client } = connect((await serveEcho({ token: "0123456789" })).url);
    expect(
      await Promise.all([client.command("say a"), client.ask("say all b", "said"), client.command("")]),
    ).toEqual([[{ wsevent: "said", text: "a" }], { wsevent: "said", text: "b" }, []]);
  });

  it("rejects on a refusal, a line break and a deadline", async () => {
    const { client, clock } = connect((await serveEcho()).url, { timeoutMs: 1000 });
    await expect(client.command("refuse")).rejects.toMatchObject({ message: "No", detail: "Not today." });
    await expect(client.command("say a\nrefuse")).rejects.toThrow("Invalid command");
    await expect(clock.runUntil(client.command("hang"))).rejects.toThrow("No answer");
  });

  it("fails what waits when the server goes, and comes back with it", async () => {
    const server = await serveEcho();
    const { client, clock, changed } = connect(server.url);
    await changed();
    await Promise.all([expect(client.command("hang")).rejects.toThrow("The server is away"), server.close()]);
    await serveEcho({ port: server.port });
    expect(await Promise.all([changed(), clock.advance(250)])).toEqual([true, undefined]);
    expect(await client.ask("say back", "said")).toMatchObject({ text: "back" });
    client.close();
    expect(clock.pendingTimers).toBe(0);
  });

  it("tells once that the server is away, when the first attempts fail", async () => {
    class Refused {
      close = () => {};
      addEventListener = (type, listener) => type === "close" && queueMicrotask(listener);
    }
    const { client, clock } = connect("http://localhost", { WebSocket: Refused });
    const told = [];
    client.onConnection((connected) => told.push(connected));
    await clock.advance(5000);
    expect(told).toEqual([false]);
  });

  it("gives each of several questions its own event, though all arrive in one packet", async () => {
    const listeners = {};
    class Scripted {
      send = () => {};
      close = () => {};
      addEventListener = (type, listener) => Object.assign(listeners, { [type]: listener });
    }
    const { client } = connect("http://localhost", { WebSocket: Scripted });
    listeners.open();
    const asked = ["a", "b"].map((text) => client.ask(`say all ${text}`, "said"));
    for (const [index, text] of ["a", "b"].entries()) {
      listeners.message({ data: JSON.stringify({ wsevent: "said", text }) });
      listeners.message({ data: JSON.stringify({ wsevent: "done", ref: index + 1 }) });
    }
    expect(await Promise.all(asked)).toMatchObject([{ text: "a" }, { text: "b" }]);
  });

  it("gives up a connection that has gone silent", async () => {
    const sockets = [];
    class Mute {
      sent = [];
      send = (text) => this.sent.push(text);
      close = () => {};
      addEventListener = (type, listener) =>
        type === "open" && sockets.push(this) && queueMicrotask(listener);
    }
    await connect("http://localhost", { WebSocket: Mute }).clock.advance(21_000);
    expect(sockets.map(({ sent }) => sent)).toEqual([["#0", "#0"], []]);
  });
});
