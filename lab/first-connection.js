#!/usr/bin/env node
// first-connection.js [BOOTS]: boots the lab that often (20), from the host, and has `btagent --transport bluez` stream
// once in each. A boot counts if the image is exact and came over the first link, so that no retry hides a fault.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createEncoder, referenceProfile, toHex } from "@sattel/protocol";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PACKET_SIZE = 244;
const boots = Number(process.argv[2] ?? 20);
const { device, grid } = referenceProfile;
const image = Array.from({ length: grid.cols * grid.rows }, (_, sensor) => sensor);

function writeCapture(path) {
  const { service, characteristic } = device;
  const packets = createEncoder(referenceProfile).encode(image, PACKET_SIZE);
  const lines = packets.map((packet) =>
    JSON.stringify({ t: 0, service, characteristic, hex: toHex(packet) }),
  );
  writeFileSync(path, lines.join("\n"));
}

function firstConnectionWorks(capture) {
  const agent = [process.execPath, "apps/demo/bin/btagent.js", "--transport", "bluez", "--verbose"];
  const command = ["lab/mat.py", capture, process.execPath, "lab/drive-agent.js", "1", "1", ...agent];
  const { status, stdout, stderr } = spawnSync("lab/bluez-lab", command, { cwd: ROOT, encoding: "utf8" });
  const links = stderr.match(/ connect done/g)?.length;
  const works =
    status === 0 && stdout.split("\n").includes(image.join()) && links === 1 && !stderr.includes("link lost");
  if (!works) console.error(stdout, stderr);
  return works;
}

const folder = mkdtempSync(join(tmpdir(), "sattel-lab-"));
const capture = join(folder, "capture.jsonl");
writeCapture(capture);
let good = 0;
for (let boot = 1; boot <= boots; boot++) {
  if (firstConnectionWorks(capture)) good++;
  console.log(`The first connection has worked in ${good} of ${boot} boots.`);
}
rmSync(folder, { recursive: true });
process.exitCode = good === boots ? 0 : 1;
