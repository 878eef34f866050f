#!/usr/bin/env node
// classic-cases.js IMAGES: runs Sattel's commands against classic-mat.py, which must have the PIN 0000 and answer
// as a Snowboard. Prints a line of JSON for each case: its exit code, its output, and the RFCOMM ports after it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { steer } from "./steer.js";

const CASE_DEADLINE_MS = 400_000;
const [images] = process.argv.slice(2);
const node = process.execPath;
const sattel = [node, "apps/demo/bin/sattel.js"];
const mat = ["--transport", "classic:Classic Mat"];
const capture = [...sattel, "capture", "Classic Mat", "--force", "-o", "/run/capture.jsonl"];
const captureOne = [...capture, "--transport", "classic", "--write", "ffe1=41", "--seconds", "2"];

const run = ([program, ...args]) => spawnSync(program, args, { encoding: "utf8", timeout: CASE_DEADLINE_MS });

function report(name, command) {
  const { status, stdout, stderr } = run(command);
  console.log(JSON.stringify({ name, status, stdout, stderr, ports: run(["rfcomm"]).stdout }));
}

// Another program's port, which must outlive all that follows.
run(["rfcomm", "bind", "0", "00:11:22:33:44:55", "1"]);

report("scan", [...sattel, "scan", "--classic", "--seconds", "5", "--json"]);
report("gatt", [...sattel, "gatt", "Classic Mat", "--classic", "--json"]);
report("gatt unasked", [...sattel, "gatt", "Classic Mat"]);
report("wrong PIN", captureOne);

const agent = [node, "apps/demo/bin/btagent.js", ...mat, "--pin", "0000", "--profile", "snowboard"];
report("upsets", [node, "lab/upset-interface.js", images, agent.map((word) => `"${word}"`).join(" ")]);
report("no rights", ["setpriv", "--bounding-set", "-net_admin", ...captureOne]);

await steer("reset");
await steer("pin", null);
const serve = [...sattel, "serve", ...mat, "--profile", "snowboard", "--port", "0"];
const monitor = spawn("btmon", ["-w", "/run/mat.btsnoop"], { stdio: "ignore" });
report("serve", [node, "lab/watch-server.js", images, ...serve]);
monitor.kill();
await once(monitor, "exit");
report("decode", [...sattel, "decode", "/run/mat.btsnoop", "--profile", "snowboard"]);
