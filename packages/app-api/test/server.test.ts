import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { get } from "node:http";
import { describe, expect, it } from "vitest";
import { scratchFile } from "../../../test/support/programs.ts";
import { openSocket } from "../../../test/support/socket.ts";
import { serveEcho } from "./echo-application.ts";

const TOKEN = "0123456789abcdef";

async function request({ port }, headers = {}, path = "/secret") {
  const [response] = await once(get({ host: "127.0.0.1", port, path, headers, agent: false }), "response");
  return response.resume();
}

/** The status that HTTP gives, and that a WebSocket gets too. */
async function statusFor(server, headers = {}, query = "") {
  const { statusCode } = await request(server, headers, `/secret${query}`);
  const upgraded = await openSocket(server.local + query, "echo", { headers }).then(
    () => 200,
    (error) => Number(error.message.slice(-3)),
  );
  expect(upgraded).toBe(statusCode);
  return statusCode;
}

describe("access", () => {
  it.each([
    [200, {}],
    [200, { host: "localhost:1234", origin: "http://localhost:1234" }],
    [200, { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" }],
    [403, { origin: "https://foreign.example" }],
    [403, { origin: "http://127.0.0.1:1" }],
    [403, { origin: "null" }],
    [403, { host: "foreign.example", origin: "http://foreign.example" }],
    [403, { host: "127.0.0.1.foreign.example" }],
    [403, { "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" }],
  ])("on loopback is %i for %j", async (status, headers) => {
    expect(await statusFor(await serveEcho(), headers)).toBe(status);
  });

  it("is given to the origins that the owner names", async () => {
    const server = await serveEcho({ allowedOrigins: ["http://velobox.example/"] });
    expect(await statusFor(server, { origin: "http://velobox.example" })).toBe(200);
    expect(await statusFor(server, { origin: "http://velobox.example:81" })).toBe(403);
  });

  it("beyond loopback needs a token: in the address, as a bearer, or in the cookie", async () => {
    await expect(serveEcho({ host: "0.0.0.0" })).rejects.toThrow(/needs a token/);
    await expect(serveEcho({ host: "0.0.0.0", token: "" })).rejects.toThrow(/8 to 256/);
    const server = await serveEcho({ host: "0.0.0.0", token: TOKEN });
    const [cookie] = (await request(server, {}, `/secret?token=${TOKEN}`)).headers["set-cookie"];
    expect(cookie).toContain("HttpOnly; SameSite=Strict");
    expect([
      await statusFor(server),
      await statusFor(server, {}, "?token=0123456789abcdeF"),
      await statusFor(server, {}, `?token=${TOKEN}`),
      await statusFor(server, { authorization: `Bearer ${TOKEN}` }),
      await statusFor(server, { cookie: `a=b; ${cookie.split(";")[0]}` }),
      await statusFor(server, { cookie, origin: "http://foreign.example" }),
    ]).toEqual([401, 401, 200, 200, 200, 403]);
  });

  it("with the token turned off still keeps out foreign pages", async () => {
    const server = await serveEcho({ host: "0.0.0.0", token: false });
    expect(await statusFor(server, { host: "192.0.2.7:8080" })).toBe(200);
    expect(await statusFor(server, { host: "foreign.example" })).toBe(403);
    expect(await statusFor(server, { origin: "http://foreign.example" })).toBe(403);
  });

  it.each([
    ["/../outside.txt", 404],
    ["/%2e%2e/outside.txt", 400],
    ["/..%2foutside.txt", 404],
    ["/%", 404],
  ])("to %s is not given", async (path, status) => {
    const pageFolder = scratchFile("outside.txt", "private").replace("outside.txt", "page");
    mkdirSync(pageFolder);
    expect((await request(await serveEcho({ pageFolder }), {}, path)).statusCode).toBe(status);
  });
});

describe("commands", () => {
  it("are answered to their sender in order, and tagged on request", async () => {
    const server = await serveEcho();
    const [one, two] = [await openSocket(server.url, "echo"), await openSocket(server.url, "echo")];
    one.socket.send("say a\r\n#7 say b\nsay all c\n");
    const any = () => true;
    expect([await one.next(any), await one.next(any), await one.next(any), await two.next(any)]).toEqual([
      { wsevent: "said", text: "a" },
      { wsevent: "said", text: "b", ref: 7 },
      { wsevent: "done", ref: 7 },
      { wsevent: "said", text: "c" },
    ]);
  });

  it("are refused beyond the rate, and taken again later", async () => {
    const server = await serveEcho();
    const client = await openSocket(server.url, "echo");
    expect(await client.ask("say a\n".repeat(501), "error")).toMatchObject({ msg: "Too many commands" });
    await server.clock.advance(1000);
    await client.ask("say later", ({ text }) => text === "later");
  });

  it.each([
    ["a flood", "say a\n".repeat(5000), 1008],
    ["a message over the limit", "x".repeat(131_073), 1009],
  ])("%s ends that client alone", async (_, message, code) => {
    const server = await serveEcho();
    const [bad, good] = [await openSocket(server.url, "echo"), await openSocket(server.url, "echo")];
    bad.socket.send(message);
    expect((await once(bad.socket, "close"))[0]).toBe(code);
    expect(await good.ask("say still here", "said")).toMatchObject({ text: "still here" });
  });
});

describe("clients", () => {
  it("are limited in number", async () => {
    const server = await serveEcho();
    for (let n = 0; n < 256; n++) await openSocket(server.url, "echo");
    await expect(openSocket(server.url, "echo")).rejects.toThrow("503");
  });

  it("that stall lose live events only, and hold up no other", async () => {
    const server = await serveEcho();
    const [slow, quick] = [await openSocket(server.url, "echo"), await openSocket(server.url, "echo")];
    slow.socket.pause();
    for (let n = 0; n < 400; n++) {
      server.events.send({ wsevent: "live", n, padding: "x".repeat(100_000) });
      expect((await quick.next("live")).n).toBe(n);
    }
    server.events.send({ wsevent: "result" });
    slow.socket.resume();
    let heard = 0;
    await slow.next(({ wsevent }) => ++heard && wsevent === "result");
    expect(heard).toBeLessThan(400);
  });
});
