import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bluetoothdAnswers, bluezTransport } from "@sattel/transport-bluez";
import { ManualClock } from "@sattel/transport-sim";
import { describe, expect, it, onTestFinished } from "vitest";

function socketPath() {
  const folder = mkdtempSync(join(tmpdir(), "sattel-bus-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "bus");
}

const hangUp = (socket) => socket.resume().once("data", () => socket.end());

async function serve(onConnection, path = socketPath()) {
  const server = createServer(onConnection).listen(path);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return { server, busAddress: `unix:path=${path}` };
}

async function expectNoBus(busAddress, cause) {
  const transport = bluezTransport({ busAddress });
  const { state, problem } = await transport.status();
  await transport.close();
  expect([state, problem.message]).toEqual(["unsupported", `No D-Bus system bus answers at ${busAddress}`]);
  expect(problem.cause.message).toMatch(cause);
  expect(await bluetoothdAnswers({ busAddress })).toBe(false);
}

describe.skipIf(process.platform === "win32")("the real D-Bus library", () => {
  it("reports a socket that is not there", () => expectNoBus(`unix:path=${socketPath()}`, /ENOENT/));

  it("reports an address that is none", () => expectNoBus("nonsense", /invalid bus address/));

  it.each([
    ["with escapes", (path) => `unix:path=${path.replaceAll("/", "%2f")}`],
    ["with other keys", (path) => `unix:guid=0123,path=${path}`],
    ["after one of an unknown kind", (path) => `launchd:env=BUS;unix:path=${path}`],
  ])("follows an address %s", async (_, addressOf) => {
    const { server } = await serve(hangUp);
    await expectNoBus(addressOf(server.address()), /closed/);
  });

  it("follows a TCP address", async () => {
    const { server } = await serve(hangUp, { host: "127.0.0.1", port: 0 });
    await expectNoBus(`tcp:host=127.0.0.1,port=${server.address().port}`, /closed/);
  });

  it.runIf(process.platform === "linux")("follows an abstract address", async () => {
    const name = socketPath();
    await serve(hangUp, `\0${name}`);
    await expectNoBus(`unix:abstract=${name}`, /closed/);
  });

  it("refuses a handshake without end", async () => {
    const { busAddress } = await serve((socket) => socket.on("error", () => {}).write("x".repeat(20_000)));
    await expectNoBus(busAddress, /no D-Bus handshake/);
  });

  it("reports a bus that hangs up", async () => {
    const { busAddress } = await serve(hangUp);
    await expectNoBus(busAddress, /closed/);
  });

  it("gives up on a bus that never answers, and lets go of it", async () => {
    const { server, busAddress } = await serve((socket) => socket.resume());
    const clock = new ManualClock();
    const answer = bluetoothdAnswers({ busAddress, clock, timeoutMs: 100 });
    const [socket] = await once(server, "connection");
    await Promise.all([once(socket, "close"), clock.advance(100)]);
    expect(await answer).toBe(false);
  });
});
