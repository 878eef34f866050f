// The serial transport on serialport's real binding and the kernel's pseudo-terminals.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { serialTransport } from "@sattel/transport-serial";
import { describe, expect, it, onTestFinished } from "vitest";
import { itConforms } from "../support/conformance.ts";
import { run, scratchFolder } from "../support/programs.ts";
import { plugIn } from "./support/pty.ts";

/** Makes `sysfs` show a pseudo-terminal as a USB adapter's port. */
function showAsUsb(sysfs, name, { node }) {
  const [terminal, hardware] = [join(sysfs, "class/tty", name), join(sysfs, name, `${name}:1.0`)];
  for (const folder of [terminal, hardware]) mkdirSync(folder, { recursive: true });
  for (const [file, text] of Object.entries({ idVendor: "0403", idProduct: "6001", serial: name }))
    writeFileSync(join(sysfs, name, file), text);
  writeFileSync(join(terminal, "uevent"), `DEVNAME=${relative("/dev", node)}\n`);
  symlinkSync(hardware, join(terminal, "device"));
}

async function stagedDevice(sysfs, name) {
  const folder = scratchFolder();
  let port = await plugIn(join(folder, "first"));
  let plugs = 0;
  showAsUsb(sysfs, name, port);
  return {
    get name() {
      return port.node;
    },
    isConnected: () => port.isOpenIn(process.pid),
    notify: (values) => port.send(Buffer.concat(values)),
    received: () => port.received(),
    /** Comes back under another path. */
    async dropLink() {
      const old = port;
      port = await plugIn(join(folder, `${++plugs}`));
      writeFileSync(join(sysfs, "class/tty", name, "uevent"), `DEVNAME=${relative("/dev", port.node)}\n`);
      await old.unplug();
    },
  };
}

describe("conformance", () =>
  itConforms({
    byteStream: true,
    async open(needs) {
      const sysfs = scratchFolder();
      return {
        transport: serialTransport({ sysfs, bootMs: 0 }),
        device: await stagedDevice(sysfs, "one"),
        secondDevice: needs.includes("second device") ? await stagedDevice(sysfs, "two") : undefined,
      };
    },
  }));

it("follows the chosen device to its new path, and notices a hang-up in mid-stream", async () => {
  const sysfs = scratchFolder();
  const device = await stagedDevice(sysfs, "one");
  const path = device.name;
  const transport = serialTransport({ path, sysfs });
  const streaming = setInterval(() => device.notify([Buffer.from("x")]), 1);
  onTestFinished(() => {
    clearInterval(streaming);
    return transport.close();
  });
  for (let round = 0; round < 5; round++) {
    expect(await transport.scan({ durationMs: 0 })).toMatchObject([{ id: path, name: device.name }]);
    const connection = await transport.connect(path);
    await new Promise((heard) => connection.subscribe({ uuid: "ffe1" }, heard));
    await device.dropLink();
    expect(await connection.ended).toMatchObject({ reason: "lost", error: { code: "link-lost" } });
  }
});

it("doctor tells a free, a busy and a missing port apart, and writes to none", async () => {
  const port = await plugIn(join(scratchFolder(), "mat@2"));
  const doctor = (speed = "") => run("sattel", ["doctor", "--transport", `serial:${port.path}${speed}`]);
  expect(await doctor()).toMatchObject({ status: 0, stdout: `ok  port  ${port.path} opens` });
  expect((await doctor("@250000")).status).toBe(0);

  const holder = serialTransport({ path: port.path });
  await holder.connect(port.path);
  const busy = await doctor().finally(() => holder.close());
  expect(busy).toMatchObject({ status: 1, stdout: expect.stringMatching(/Another program.*\n +→ Close it/) });
  expect(port.received()).toHaveLength(0);

  await port.unplug();
  expect(await doctor("@9600")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/There is no serial port \S+mat@2\n +→ Plug/),
  });
});
