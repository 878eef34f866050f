import { readFileSync } from "node:fs";
import { parseProfile, referenceProfile } from "@sattel/protocol";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { btagent, parseJsonLines, REAL_TRANSPORTS, runInLab, script, writeCapture } from "./support/lab.ts";

const IMAGES = 10;

describe.each(REAL_TRANSPORTS)("BTSattel with reconnect, over %s", (transport) => {
  let lines = [];
  let phases = [];

  beforeAll(async () => {
    const capture = writeCapture(referenceProfile, IMAGES);
    lines = capture.lines;
    const agent = btagent(transport).map((word) => `"${word}"`);
    const driver = [...script("lab/upset-interface.js"), `${IMAGES}`, agent.join(" ")];
    // The mat never falls silent, so only the fault under test can end a link.
    const options = { env: { MAT_REPEAT: 10_000, MAT_SPEED: 0.5 }, timeoutSeconds: 480 };
    const output = await runInLab(["lab/mat.py", capture.path, ...driver], options).finally(capture.remove);
    phases = parseJsonLines(output);
  });

  it.each([
    ["the mat has dropped the link", "drop"],
    ["bluetoothd has been restarted", "restart bluetoothd"],
  ])("is streaming again by itself after %s", (_, fault) => {
    expect(phases[0].images).toEqual(lines);
    const { states, events, images } = phases.find(({ phase }) => phase === fault);
    expect(states, JSON.stringify(events)).toEqual(["reconnecting", "streaming"]);
    // A restarted agent would hide a crash, and a silent mat a lost link that went unnoticed.
    expect(events.filter((event) => event.class === "internal" || event.msg === "Mat is silent")).toEqual([]);
    // A bonded mat goes on playing, so the new link may join it at any image.
    const first = lines.indexOf(images[0]);
    expect(images).toEqual([...lines.slice(first), ...lines.slice(0, first)]);
  });
});

it("sattel serve delivers the images of a foreign agent exactly", async () => {
  const profile = new URL("../../packages/protocol/test/profiles/header-counter-u16le.json", import.meta.url);
  const capture = writeCapture(parseProfile(JSON.parse(readFileSync(profile, "utf8"))), IMAGES);
  onTestFinished(capture.remove);
  const serve = ["serve", "--agent", "lab/bleak-agent.py", "--port", "0"];
  const client = [...script("lab/watch-server.js"), `${IMAGES}`];
  const command = ["lab/mat.py", capture.path, ...client, ...script("apps/demo/bin/sattel.js"), ...serve];
  // libsql's binary uses instructions that the lab's default processor lacks.
  const output = await runInLab(command, { cpuModel: "Westmere" });
  const images = parseJsonLines(output).filter(({ wsevent }) => wsevent === "image");
  expect(images.map(({ values }) => values.join())).toEqual(capture.lines);
  for (const image of images) expect(image).toMatchObject({ n_cols: 16, n_rows: 28 });
});
