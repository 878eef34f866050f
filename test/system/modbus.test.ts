import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { networkInterfaces, tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { epever } from "@sattel/devices/epever";
import { openModbusWire } from "@sattel/devices/node";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { executable, run as runProgram, scratchFile } from "../support/programs.ts";
import { ensureDebianPackages } from "./support/debian.ts";

const [SILENT_REGISTER, LATE_REGISTER] = [90, 91];
const hasIpv6 = Object.values(networkInterfaces()).some((list) =>
  list.some(({ address }) => address === "::1"),
);
let folder: string;

beforeAll(() => {
  ensureDebianPackages("libmodbus-dev", "gcc", "libc6-dev", "socat");
  folder = mkdtempSync(join(tmpdir(), "sattel-modbus-"));
  const compile = (name, ...flags) =>
    execFileSync("gcc", [
      "-Wall",
      "-Werror",
      "-o",
      join(folder, name),
      join(import.meta.dirname, `modbus-${name}.c`),
      ...flags,
    ]);
  compile("server", "-lmodbus");
  compile("client", "-lmodbus");
  compile("uart", "-shared", "-fPIC", "-ldl");
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function run(program, args, input = "ignore") {
  const child = spawn(program, args, { stdio: [input, "pipe", "inherit"] });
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

async function startCable() {
  const [near, far] = ["near", "far"].map((name) => join(folder, name));
  const { stop } = run(
    "socat",
    [near, far].map((end) => `pty,raw,echo=0,link=${end}`),
  );
  await vi.waitUntil(() => [near, far].every(existsSync), 20_000);
  return { near, far, stop };
}

async function startSerial(...format) {
  const cable = await startCable();
  const server = await startServer("rtu", cable.far, ...format);
  return { target: cable.near, stop: () => server.stop().then(cable.stop), restart: startSerial };
}

/** A gateway that passes bytes between a socket and the serial line unchanged. */
async function startGateway(wanted = 0) {
  const serial = await startSerial();
  const gateway = createServer((socket) => {
    const { child } = run("socat", ["STDIO", `${serial.target},rawer`], "pipe");
    socket.on("error", () => {}).pipe(child.stdin.on("error", () => {}));
    child.stdout.pipe(socket);
    sockets.push(socket);
  });
  const sockets = [];
  await once(gateway.listen(wanted, "127.0.0.1"), "listening");
  const { port } = gateway.address();
  function close() {
    gateway.close();
    for (const socket of sockets) socket.destroy();
  }
  onTestFinished(close);
  return {
    target: `rtu+tcp://127.0.0.1:${port}`,
    stop: () => serial.stop().then(close),
    restart: () => startGateway(port),
  };
}

async function connect(start) {
  const server = await start();
  const bus = await openModbusWire(server.target, { timeoutMs: 5000 });
  onTestFinished(() => bus.close());
  return { server, bus };
}

describe.each([
  ["TCP", () => startTcp("127.0.0.1")],
  ["a pseudo-terminal", () => startSerial()],
  ["RTU frames in TCP", () => startGateway()],
])("libmodbus over %s", (_, start) => {
  it("does all nine operations", async () => {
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
    const read = await bus.writeAndReadRegisters(1, { start: 11, values: [7, 8] }, { start: 10, count: 4 });
    expect([...read]).toEqual([1010, 7, 8, 1013]);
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

describe("the command line against libmodbus", () => {
  const sattel = (command, env) => runProgram("sattel", command.split(" "), { env });

  /** Runs a command with modbus-uart.c, which stands in for a UART's driver and logs what is asked of it. */
  async function onUart(command) {
    const log = scratchFile("uart.log", "");
    const result = await sattel(command, { LD_PRELOAD: join(folder, "uart"), UART_LOG: log });
    return { ...result, log: readFileSync(log, "utf8").trim().split("\n") };
  }

  it("writes lists and uses function 23, at address 0", async () => {
    const { target } = await startTcp("127.0.0.1");
    const settings = "holding:4=1,0xffff holding:6=[9] coil:1=on,off,on write-read:7:5:3=8";
    const { lines } = await sattel(
      `set ${target} --driver modbus --address 0 --timeout 20 --json ${settings}`,
    );
    expect(lines.map((line) => JSON.parse(line))).toEqual([
      { "holding:4": [1, 65535] },
      { "holding:6": [9] },
      { "coil:1": ["on", "off", "on"] },
      { holding_5: 65535, holding_6: 9, holding_7: 8 },
    ]);
  });

  it.each([
    ["renogy", "", "9600", "8N1"],
    ["epever", "", "115200", "8N1"],
    ["modbus", " --baud 19200 --parity even", "19200", "8E1"],
    ["renogy", " --parity odd --data-bits 7 --stop-bits 2", "9600", "7O2"],
  ])("opens the port for %s%s at %s %s", async (driver, flags, baud, format) => {
    const { target } = await startSerial(baud, format);
    const list = scratchFile("list.json", '[{"register":7}]');
    const { stdout, log } = await onUart(
      `read ${target} --driver ${driver} --address 1 --registers ${list} --timeout 20 --once --json${flags}`,
    );
    expect(JSON.parse(stdout).holding_7).toBe(1007);
    expect(log.findLast((line) => line.startsWith("format"))).toBe(`format ${baud} ${format}`);
  });

  it.each([
    ["up", 1, 0],
    ["down", 0, 1],
  ])("holds RTS %s until each request has left", async (level, sending, idle) => {
    const { target } = await startSerial();
    const { status, log } = await onUart(
      `set ${target} --driver modbus --timeout 20 --rts ${level} holding:4=1,2`,
    );
    const request = [`rts ${sending}`, "write", "drain", `rts ${idle}`];
    const events = log.filter((line) => !line.startsWith("format"));
    // The program may close the port before the last request's pause has ended.
    expect(events.slice(0, 7)).toEqual([`rts ${idle}`, ...request, ...request.slice(0, 2)]);
    expect(status).toBe(0);
  });

  it("refuses --rts on a port without that line, and names the format when nothing answers", async () => {
    const { near } = await startCable();
    expect((await sattel(`read ${near} --driver renogy --rts up`)).stderr).toMatch(
      /Cannot switch RTS .* --rts/,
    );
    expect((await sattel(`read ${near} --driver renogy --timeout 0.02`)).stderr).toMatch(
      /9600 baud 8N1.*--baud, --parity/,
    );
  });

  it.each(["tcp", "rtu"])("serves registers to a libmodbus client over %s", async (kind) => {
    const cable = kind === "rtu" ? await startCable() : undefined;
    const list = scratchFile(
      "list.json",
      '[{"register":0,"count":8},{"register":0,"count":4,"table":"coil"}]',
    );
    const values = ["holding:0=10,11", "input:0x10=5,6", "discrete:0=off,on"];
    const args = [
      executable("sattel"),
      "serve-modbus",
      "--registers",
      list,
      "--listen",
      cable?.near ?? "tcp://127.0.0.1:0",
      ...values,
    ];
    const server = spawn(process.execPath, args);
    onTestFinished(() => void server.kill());
    const [notice] = await once(server.stderr, "data", { signal: AbortSignal.timeout(60_000) });
    const where = cable?.far ?? /:(\d+)$/m.exec(notice)[1];
    const { stdout } = await promisify(execFile)(join(folder, "client"), [kind, where]);
    expect(stdout.trim().split("\n")).toEqual([
      "function 23: 11 20 30 31 40 41",
      "holding: 10 11",
      "input: 5 6",
      "coils: 1 0 1 1",
      "discrete: 0 1",
      "missing: Illegal data address",
    ]);
    server.kill();
    expect(await once(server, "exit")).toEqual([0, null]);
  });
});
