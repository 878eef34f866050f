import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { networkInterfaces, tmpdir } from "node:os";
import { join } from "node:path";
import { epever } from "@sattel/devices/epever";
import { openModbusWire } from "@sattel/devices/node";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { ensureDebianPackages } from "./support/debian.ts";

const [SILENT_REGISTER, LATE_REGISTER] = [90, 91];
const hasIpv6 = Object.values(networkInterfaces()).some((list) =>
  list.some(({ address }) => address === "::1"),
);
let folder: string;

beforeAll(() => {
  ensureDebianPackages("libmodbus-dev", "gcc", "libc6-dev", "socat");
  folder = mkdtempSync(join(tmpdir(), "sattel-modbus-"));
  const source = join(import.meta.dirname, "modbus-server.c");
  execFileSync("gcc", ["-Wall", "-Werror", "-o", join(folder, "server"), source, "-lmodbus"]);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function run(program, args) {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const stop = () => {
    child.kill();
    return exited;
  };
  onTestFinished(async () => void (await stop()));
  return { child, stop };
}

async function startServer(...args) {
  const { child, stop } = run(join(folder, "server"), args);
  const [port] = await once(child.stdout, "data", { signal: AbortSignal.timeout(20_000) });
  return { port: String(port).trim(), stop };
}

async function startTcp(host, wanted = "0") {
  const { port, stop } = await startServer("tcp", host, wanted);
  const target = `tcp://${host.includes(":") ? `[${host}]` : host}:${port}`;
  return { target, stop, restart: () => startTcp(host, port) };
}

async function startSerial() {
  const ends = ["near", "far"].map((name) => join(folder, name));
  const cable = run(
    "socat",
    ends.map((end) => `pty,raw,echo=0,link=${end}`),
  );
  await vi.waitUntil(() => ends.every(existsSync), 20_000);
  const server = await startServer("rtu", ends[1]);
  return { target: ends[0], stop: () => server.stop().then(cable.stop), restart: startSerial };
}

async function connect(start) {
  const server = await start();
  const bus = await openModbusWire(server.target, { timeoutMs: 5000 });
  onTestFinished(() => bus.close());
  return { server, bus };
}

describe.each([
  ["TCP", () => startTcp("127.0.0.1")],
  ["a pseudo-terminal", startSerial],
])("libmodbus over %s", (_, start) => {
  it("does all eight operations", async () => {
    const { bus } = await connect(start);
    await bus.writeRegister(1, 3, 0xbeef);
    await bus.writeRegisters(1, 4, [0, 65535]);
    expect([...(await bus.readHolding(1, 2, 5))]).toEqual([1002, 0xbeef, 0, 65535, 1006]);
    expect((await bus.readHolding(1, 0, 125))[124]).toBe(1124);
    expect([...(await bus.readInput(1, 0x3102, 3))]).toEqual([0x1170, 1, 1276]);
    const pattern = [true, false, true, true, false, false, true, false, false, true];
    await bus.writeCoil(1, 0, true);
    await bus.writeCoils(1, 1, pattern);
    expect(await bus.readCoils(1, 0, 12)).toEqual([true, ...pattern, false]);
    expect(await bus.readDiscrete(1, 2, 5)).toEqual([false, true, false, false, true]);
  });

  it("names an exception, and goes on", async () => {
    const { bus } = await connect(start);
    await expect(bus.readHolding(1, 500, 1)).rejects.toMatchObject({
      code: "exception",
      exception: 2,
      message: expect.stringContaining("illegal data address"),
    });
    expect([...(await bus.readHolding(1, 7, 1))]).toEqual([1007]);
  });

  it.each([
    ["never comes", SILENT_REGISTER],
    ["comes late", LATE_REGISTER],
  ])("recovers from a reply that %s", async (_, register) => {
    const { bus } = await connect(start);
    await expect(bus.readHolding(1, register, 1, { timeoutMs: 200 })).rejects.toMatchObject({
      code: "no-answer",
      message: expect.stringContaining("Address 1 "),
    });
    expect([...(await bus.readHolding(1, 7, 1))]).toEqual([1007]);
    expect([...(await bus.readHolding(1, 8, 1))]).toEqual([1008]);
  });

  it("fails while the other end is away, and recovers when it is back", async () => {
    const { bus, server } = await connect(start);
    await bus.readHolding(1, 0, 1);
    await server.stop();
    for (const _ of [1, 2])
      await expect(bus.readHolding(1, 7, 1)).rejects.toMatchObject({ code: "unavailable" });
    await server.restart();
    expect([...(await bus.readHolding(1, 7, 1))]).toEqual([1007]);
  });

  it("runs Epever's whole map, and switches its load", async () => {
    const { bus } = await connect(start);
    const sensor = await epever.openModbus(bus);
    expect(await sensor.set("load", "on")).toEqual({ load: true });
    const { value: reading } = await sensor.readings()[Symbol.asyncIterator]().next();
    expect(reading.partial).toBeUndefined();
    expect(Object.keys(reading.values)).toHaveLength(39);
    expect(reading.values).toMatchObject({
      device_id: 1,
      pv_voltage: 36.5,
      pv_power: 700,
      battery_voltage: 12.76,
      battery_temperature: -5,
      battery_percentage: 70,
      system_voltage: 12,
      charging_status: "boost",
      energy_generated_total: 1000,
      battery_current: -0.03,
      load: true,
    });
  });
});

it.skipIf(!hasIpv6)("reaches libmodbus over IPv6", async () => {
  const { bus } = await connect(() => startTcp("::1"));
  expect([...(await bus.readHolding(1, 7, 1))]).toEqual([1007]);
});
