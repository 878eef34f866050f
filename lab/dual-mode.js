#!/usr/bin/env node
// dual-mode.js PACKETS: under mat.py with the reference format, on dual-mode controllers. Prints a line of JSON for
// each step: what the doctor says, the order in which PACKETS notifications arrive, and a connect to a dual-mode mat.
import { spawnSync } from "node:child_process";
import { referenceProfile } from "@sattel/protocol";
import { findDevice } from "@sattel/transport";
import { bluezTransport } from "@sattel/transport-bluez";
import { steer } from "./steer.js";

const DEADLINE_MS = 60_000;
const count = Number(process.argv[2]);
const report = (step, result) => console.log(JSON.stringify({ step, ...result }));

async function onLink(use) {
  const transport = bluezTransport({ adapter: "hci0" });
  try {
    const { id } = await findDevice(transport, { name: "SmartCover-TEST" }, { timeoutMs: DEADLINE_MS });
    return await use(await transport.connect(id));
  } catch ({ code, message, advice }) {
    return { error: { code, message, advice } };
  } finally {
    await transport.close();
  }
}

async function listen(connection) {
  const packets = [];
  await connection.pair();
  await new Promise((resolve, reject) => {
    setTimeout(resolve, DEADLINE_MS).unref();
    const keep = (value) => packets.push(Buffer.from(value).toString("hex")) === count && resolve();
    connection.subscribe({ uuid: referenceProfile.device.characteristic }, keep).catch(reject);
  });
  return { packets };
}

const doctor = spawnSync(process.execPath, ["apps/demo/bin/sattel.js", "doctor"], { timeout: DEADLINE_MS });
report("doctor", { status: doctor.status, output: `${doctor.stdout}${doctor.stderr}` });
report("order", await onLink(listen));
await steer("reset");
await steer("become dual-mode", 0);
report("dual-mode", await onLink(async (connection) => ({ services: await connection.discover() })));
