import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { explain, findDevice } from "@sattel/transport";
import { serialTransport } from "@sattel/transport-serial";
import { describe, expect, it } from "vitest";
import { scratchFile, scratchFolder } from "../../../test/support/programs.ts";
import { setUp } from "./cables.ts";

const PORT = { uuid: "ffe1" };
const [A, B, C] = ["/dev/mock0", "/dev/mock1", "/dev/mock2"];
const ch340 = (locationId) => ({ vendorId: "1A86", productId: "7523", locationId });
const ftdi = (serialNumber, locationId) => ({
  vendorId: "0403",
  productId: "6001",
  serialNumber,
  locationId,
});

describe("listing", () => {
  it("tells each port's USB identity, and opens none", async () => {
    const { cables, scan } = setUp();
    cables.plug(A, { ...ftdi("A1"), manufacturer: "FTDI" });
    cables.plug(B, ch340());
    cables.plug(C);
    expect((await scan()).map(({ name, usb }) => [name, usb])).toEqual([
      [A, { vendorId: "0403", productId: "6001", serialNumber: "A1", manufacturer: "FTDI" }],
      [B, { vendorId: "1a86", productId: "7523" }],
      [C, undefined],
    ]);
    expect(cables.opens).toEqual([]);
  });

  it("finds a port that is plugged in during the scan", async () => {
    const { cables, clock, transport } = setUp();
    clock.after(3000, () => cables.plug(A));
    expect(await clock.runUntil(findDevice(transport, { name: A }))).toMatchObject({ name: A });
  });

  it("with a path, lists and opens only that port", async () => {
    const { cables, scan, transport } = setUp({ path: B, baud: 921_600 });
    cables.plug(A);
    cables.plug(B);
    expect(await scan()).toMatchObject([{ id: B, name: B }]);
    await expect(transport.connect(A)).rejects.toMatchObject({ code: "not-found" });
    await transport.connect(B);
    expect(cables.opens).toEqual([{ path: B, baudRate: 921_600 }]);
    expect(await scan()).toMatchObject([{ connected: true }]);
  });

  it.runIf(process.platform === "linux")("reads sysfs on Linux, and leaves out what is no port", async () => {
    const sysfs = scratchFolder();
    function files(folder, contents) {
      mkdirSync(join(sysfs, folder), { recursive: true });
      for (const [name, text] of Object.entries(contents))
        writeFileSync(join(sysfs, folder, name), `${text}\n`);
    }
    function terminal(name, hardware, more = {}) {
      files(`class/tty/${name}`, { uevent: `MAJOR=1\nDEVNAME=${name}`, ...more });
      if (!hardware) return;
      files(hardware, {});
      symlinkSync(join(sysfs, hardware), join(sysfs, "class/tty", name, "device"));
    }
    files("usb1/1-2", { idVendor: "1a86", idProduct: "7523" });
    files("usb1/1-3", { idVendor: "2341", idProduct: "0043", serial: "85", manufacturer: "Arduino" });
    terminal("ttyUSB0", "usb1/1-2/1-2:1.0/ttyUSB0");
    terminal("ttyACM0", "usb1/1-3/1-3:1.0");
    terminal("ttyS0", "pnp0/00:01", { type: 4 });
    terminal("ttyS1", "platform/serial8250", { type: 0 });
    terminal("rfcomm0");
    terminal("tty1");
    const transport = serialTransport({ sysfs });
    const ports = await transport.scan({ durationMs: 0 }).finally(() => transport.close());
    expect(Object.fromEntries(ports.map(({ name, usb }) => [name, usb ?? null]))).toEqual({
      "/dev/rfcomm0": null,
      "/dev/ttyACM0": { vendorId: "2341", productId: "0043", serialNumber: "85", manufacturer: "Arduino" },
      "/dev/ttyS0": null,
      "/dev/ttyUSB0": { vendorId: "1a86", productId: "7523" },
    });
  });
});

describe.each([
  ["a path", { path: A }],
  ["no path", {}],
])("after unplugging, with %s", (_, options) => {
  it.each([
    ["follows a serial number", { [A]: ftdi("A1", "x") }, { [B]: ftdi("A1", "y") }, B],
    [
      "follows it past a stranger",
      { [A]: ftdi("A1", "x") },
      { [A]: ftdi("B2", "x"), [B]: ftdi("A1", "y") },
      B,
    ],
    ["follows a socket", { [A]: ch340("x") }, { [B]: ch340("x") }, B],
    ["takes the only such chip at the old path", { [A]: ch340("x") }, { [A]: ch340("y") }, A],
    ["takes a plain port at the old path", { [A]: {} }, { [A]: {}, [B]: {} }, A],
    [
      "tells twins by their sockets",
      { [A]: ch340("x"), [B]: ch340("y") },
      { [A]: ch340("y"), [B]: ch340("x") },
      B,
    ],
    ["refuses another serial number", { [A]: ftdi("A1", "x") }, { [A]: ftdi("B2", "x") }, undefined],
    ["refuses a factory's serial number", { [A]: ftdi("0001", "x") }, { [B]: ftdi("0001", "y") }, undefined],
    ["refuses another chip", { [A]: ch340("x") }, { [A]: ftdi("A1", "x") }, undefined],
    ["refuses a nameless chip elsewhere", { [A]: ch340("x") }, { [B]: ch340("y") }, undefined],
    ["refuses a twin at the old path", { [A]: ch340("x"), [B]: ch340("y") }, { [A]: ch340("y") }, undefined],
    [
      "refuses a clone's serial number",
      { [A]: ftdi("A1", "x"), [B]: ftdi("A1", "y") },
      { [B]: ftdi("A1", "y") },
      undefined,
    ],
  ])("%s", async (_, before, after, expected) => {
    const { cables, scan, transport } = setUp(options);
    const ends = Object.entries(before).map(([path, identity]) => cables.plug(path, identity));
    const [{ id }] = await scan();
    const connection = await transport.connect(id);
    for (const end of ends) await end.unplug();
    expect(await connection.ended).toMatchObject({ reason: "lost", error: { code: "link-lost" } });
    for (const [path, identity] of Object.entries(after)) cables.plug(path, identity);

    const found = (await scan().catch(() => [])).filter((port) => port.id === id || port.name === id);
    expect(found.map(({ name }) => name)).toEqual(expected ? [expected] : []);
    if (expected) await transport.connect(id);
    else await expect(transport.connect(id)).rejects.toMatchObject({ code: "not-found", retryable: true });
    expect(cables.opens.map(({ path }) => path)).toEqual(expected ? [A, expected] : [A]);
  });
});

describe("an open port", () => {
  it("holds a write until the board has booted, and hands on its boot text meanwhile", async () => {
    const { cables, clock, transport } = setUp();
    const board = cables.plug(A, {}, { readyData: Buffer.from("rst:0x1\r\n") });
    const connection = await transport.connect(A);
    const heard = [];
    await connection.subscribe(PORT, (bytes) => heard.push(bytes));
    const written = connection.write(PORT, Buffer.from("S"));
    await clock.advance(1900);
    expect([`${Buffer.concat(heard)}`, `${board.received()}`]).toEqual(["rst:0x1\r\n", ""]);
    await clock.runUntil(written);
    expect(`${board.received()}`).toBe("S");
  });

  it("drops a held write that its caller gives up, and serves the next call at once", async () => {
    const { cables, clock, transport } = setUp();
    const board = cables.plug(A);
    const connection = await transport.connect(A);
    const written = connection.write(PORT, Buffer.from("S"), { timeoutMs: 500 });
    await expect(clock.runUntil(written)).rejects.toMatchObject({ code: "timeout" });
    await connection.subscribe(PORT, () => {});
    await clock.advance(5000);
    expect(board.received()).toHaveLength(0);
  });

  it("keeps only the latest mebibyte for a subscriber that is late", async () => {
    const { cables, clock, transport } = setUp();
    const board = cables.plug(A, {}, { maxReadSize: 4096 });
    const connection = await transport.connect(A);
    board.notify([Buffer.alloc(1 << 20, 1), Buffer.alloc(1 << 20, 2)]);
    await clock.advance(1);
    const heard = [];
    await connection.subscribe(PORT, (bytes) => heard.push(bytes));
    expect(Buffer.concat(heard).equals(Buffer.alloc(1 << 20, 2))).toBe(true);
  });
});

describe("problems", () => {
  // The texts are those of serialport's native code.
  it.each([
    [`Error: No such file or directory, cannot open ${A}`, "not-found", /no serial port .* Plug/],
    [`Error: Permission denied, cannot open ${A}`, "unauthorized", /may not open .* dialout/],
    [`Error: Device or resource busy, cannot open ${A}`, "busy", /Another program .* Close it/],
    ["Error Resource temporarily unavailable Cannot lock port", "busy", /Another program/],
    [`Opening ${A}: Access denied`, "busy", /Another program/],
    [
      "Error: Inappropriate ioctl for device setting custom baud rate of 4098",
      "invalid-argument",
      /not a serial/,
    ],
    [
      "Error: Invalid argument || while setting custom baud rate",
      "connect-failed",
      /at 115200 baud: Invalid/,
    ],
  ])("explains %j in one line", async (text, code, line) => {
    const { cables, transport } = setUp();
    cables.plug(A);
    cables.open = () => Promise.reject(new Error(text));
    const error = await transport.connect(A).catch((thrown) => thrown);
    expect([error.code, explain(error)]).toEqual([code, expect.stringMatching(line)]);
  });

  it.skipIf(process.platform === "win32")(
    "a scan says that the chosen path is missing, or is no port",
    async () => {
      await expect(setUp({ path: A }).scan()).rejects.toThrow(`There is no serial port ${A}`);
      await expect(setUp({ path: scratchFile("notes", "") }).scan()).rejects.toThrow("is not a serial port");
    },
  );

  it.each([0, 9600.5, Number.NaN, 1e9])("refuses %d baud", (baud) => {
    expect(() => serialTransport({ baud })).toThrow("is not a serial speed");
  });
});
