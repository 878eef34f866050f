import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, it } from "vitest";
import { run, scratchFolder, serve } from "../support/programs.ts";
import { openSocket } from "../support/socket.ts";

const KILLS = 50;
const MOMENTS_MS = fc.sample(fc.noBias(fc.integer({ min: 0, max: 600 })), { seed: 4, numRuns: KILLS });

const isRecording = ({ wsevent, recording }) => wsevent === "state" && recording !== null;

async function startOn(folder) {
  const server = await serve(["--transport", "sim", "--data", folder]);
  const url = /http:\/\/\S+/.exec(server.url)[0];
  const kill = () => {
    server.child.kill("SIGKILL");
    return server.exited;
  };
  const client = await openSocket(url);
  client.socket.on("error", () => {});
  const images = async (channel) =>
    (await (await fetch(new URL(`/channels/${channel}/images`, url))).json()).images;
  return { ...client, kill, images };
}

async function connect(server) {
  if ((await server.ask("status", "status")).link.state === "idle") server.socket.send("connect");
  await server.next("image");
}

/** Records and stores until the socket closes. Notes each acknowledged recording, with the images seen live. */
async function work(server, acknowledged) {
  for (let round = 0; ; round++) {
    await server.ask(`record -force ${round % 4 === 3 ? 0.35 : 0.08}`, isRecording);
    const live = [];
    const result = await server.next((event) => {
      if (event.wsevent === "image") live.push(event.values);
      return event.wsevent === "result1" || event.wsevent === "error";
    });
    // So short a recording can fall between two images.
    if (result.msg === "Insufficient data") continue;
    expect(result.wsevent).toBe("result1");
    const { recording_id } = await server.ask("store 1", "stored");
    acknowledged.push({ live, result: { ...result, wsevent: "result3", recording_id } });
    await server.next("library");
  }
}

it(`loses no stored recording to ${KILLS} kills at random moments`, { timeout: 600_000 }, async () => {
  const folder = scratchFolder();
  const acknowledged = [];
  for (const moment of MOMENTS_MS) {
    const server = await startOn(folder);
    await connect(server);
    const ended = work(server, acknowledged).catch((error) => error.message);
    await sleep(moment);
    await server.kill();
    expect(await ended).toMatch(/socket closed|ECONNRESET/);
  }

  const server = await startOn(folder);
  expect(acknowledged.length).toBeGreaterThan(KILLS / 2);
  expect(new Set(acknowledged.map(({ result }) => result.recording_id)).size).toBe(acknowledged.length);
  for (const { live, result } of acknowledged) {
    expect(await server.ask(`retrieve -force ${result.recording_id}`, "result3")).toEqual(result);
    const images = await server.images(3);
    expect(images).toHaveLength(result.frames);
    // A client may miss live images, but sees none that the recording lacks.
    expect(images).toEqual(expect.arrayContaining(live));
  }
  console.log(`${acknowledged.length} acknowledged recordings were whole after ${KILLS} kills.`);
});

it("offers again what was unstored or running, and refuses a second server", {
  timeout: 120_000,
}, async () => {
  const folder = scratchFolder();
  const first = await startOn(folder);
  const second = await run("sattel", ["serve", "--port", "0", "--transport", "sim", "--data", folder]);
  expect(second.status).not.toBe(0);
  expect(second.stderr).toContain("in use by another program");
  await connect(first);
  const unstored = await first.ask("record 0.5 2", "result2");
  await first.ask("record 60", isRecording);
  const seen = [];
  while (seen.length < 45) seen.push((await first.next("image")).values);
  await first.kill();

  const next = await startOn(folder);
  expect(await next.ask("result 2", "result2")).toEqual({ ...unstored, recovered: true });
  expect(await next.ask("result 1", "result1")).toMatchObject({ recovered: true, recording_id: 0 });
  expect(await next.images(1)).toEqual(expect.arrayContaining(seen.slice(0, 20)));
});
