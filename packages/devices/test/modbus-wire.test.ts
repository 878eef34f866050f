import { once } from "node:events";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withCrc } from "@sattel/devices/modbus";
import { openModbusWire, serveModbus } from "@sattel/devices/node";
import { ManualClock } from "@sattel/transport-sim";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { counting } from "./modbus-support.ts";

const NO_PORT = join(tmpdir(), "sattel-no-such-folder", "tty");

async function serve(onRequest) {
  const server = createServer((socket) =>
    socket.on("data", (request) => onRequest(request, socket)).on("error", () => {}),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { server, target: `tcp://127.0.0.1:${server.address().port}` };
}

const reply = (request, pdu) =>
  Uint8Array.of(...request.subarray(0, 4), 0, pdu.length + 1, request[6], ...pdu);

describe("a Modbus wire", () => {
  it.each([
    "",
    "plc",
    "udp://plc:502",
    "tcp://",
    "tcp://::1:502",
    "tcp://plc:0",
    "tcp://plc:70000",
    "tcp://plc/x",
  ])("refuses the target %j", (target) =>
    expect(openModbusWire(target)).rejects.toMatchObject({ code: "invalid" }),
  );

  it("names a port or a server that is not there", async () => {
    await expect(openModbusWire(NO_PORT)).rejects.toThrow(`Cannot open ${NO_PORT}`);
    await expect(openModbusWire(NO_PORT, { baudRate: 0 })).rejects.toThrow("baud rate");
    const { server, target } = await serve(() => {});
    await once(server.close(), "close");
    await expect(openModbusWire(target)).rejects.toThrow(
      /^Cannot connect to 127.0.0.1 port \d+: .*ECONNREFUSED/,
    );
  });

  it("refuses a wrong length and a wrong echo, and outlives a server that hangs up", async () => {
    const script = [[3, 4, 0, 1, 0, 2], [6, 0, 0, 0, 9], undefined, [3, 2, 0, 7]];
    const { target } = await serve((request, socket) => {
      const pdu = script.shift();
      if (pdu) socket.write(reply(request, pdu));
      else socket.destroy();
    });
    const bus = await openModbusWire(target, { timeoutMs: 30_000 });
    onTestFinished(() => bus.close());
    await expect(bus.readHolding(1, 0, 1)).rejects.toMatchObject({ code: "bad-packet" });
    await expect(bus.writeRegister(1, 0, 1)).rejects.toThrow("does not echo");
    await expect(bus.readHolding(1, 0, 1)).rejects.toMatchObject({ code: "unavailable" });
    expect([...(await bus.readHolding(0, 0, 1))]).toEqual([7]);
  });

  it("gives the remedy when serialport is missing", async () => {
    vi.doMock("serialport", () => Promise.reject(new Error("Cannot find package")));
    onTestFinished(() => vi.doUnmock("serialport"));
    await expect(openModbusWire(NO_PORT)).rejects.toMatchObject({
      code: "unavailable",
      message: expect.stringContaining("npm install serialport"),
    });
  });

  it.each([{ parity: "mark" }, { dataBits: 9 }, { stopBits: 3 }, { rts: true }, { rtsDelayMs: 1 }])(
    "names the bad option in %j",
    (options) => expect(openModbusWire(NO_PORT, options)).rejects.toThrow(`\`${Object.keys(options)}\``),
  );

  it("joins a split reply, and passes over one to another transaction", async () => {
    const { target } = await serve((request, socket) => {
      const stray = reply(request, [3, 2, 0, 1]).with(0, 0x55);
      const own = reply(request, [3, 2, 0, 7]);
      socket.write(Uint8Array.of(...stray, ...own.subarray(0, 4)), () => socket.write(own.subarray(4)));
    });
    const bus = await openModbusWire(target, { timeoutMs: 30_000 });
    onTestFinished(() => bus.close());
    expect([...(await bus.readHolding(1, 0, 1))]).toEqual([7]);
  });

  it.each([
    ["tcp", "use rtu+tcp://"],
    ["rtu+tcp", "use tcp://"],
  ])("suggests the other framing when %s gets no answer", async (scheme, advice) => {
    const clock = new ManualClock();
    const { target } = await serve(() => clock.advance(2000));
    const bus = await openModbusWire(target.replace("tcp", scheme), { clock });
    onTestFinished(() => bus.close());
    await expect(bus.readHolding(1, 0, 1)).rejects.toThrow(advice);
  });
});

describe("serveModbus", () => {
  async function served(scheme, units = [counting()]) {
    const server = await serveModbus({ units, listen: `${scheme}://127.0.0.1:0` });
    onTestFinished(() => server.close());
    const bus = await openModbusWire(server.target, { timeoutMs: 30_000 });
    onTestFinished(() => bus.close());
    async function send(...chunks) {
      const socket = connect(Number(server.target.split(":")[2]), "127.0.0.1");
      onTestFinished(() => void socket.destroy());
      for (const chunk of chunks) socket.write(chunk);
      return Promise.race([once(socket, "data"), once(socket, "close").then(() => [])]).then(
        ([bytes]) => bytes && [...bytes],
      );
    }
    return { server, bus, send };
  }

  it.each(["tcp", "rtu+tcp"])(
    "writes before it reads over %s, and writes nothing that it refuses",
    async (scheme) => {
      const { bus } = await served(scheme);
      const exchange = (start, values, from) =>
        bus.writeAndReadRegisters(1, { start, values }, { start: from, count: 3 });
      await expect(exchange(0, [9], 129)).rejects.toMatchObject({ exception: 2 });
      await expect(exchange(129, [9, 9], 0)).rejects.toMatchObject({ exception: 2 });
      await expect(exchange(0, Array(122).fill(0), 0)).rejects.toMatchObject({ code: "invalid" });
      expect([...(await exchange(1, [5, 6], 0))]).toEqual([1000, 5, 6]);
      expect([...(await bus.readHolding(1, 129, 1))]).toEqual([1129]);
    },
  );

  it("answers 0 and 255 over TCP, and refuses an address that it lacks", async () => {
    const { bus } = await served("tcp");
    for (const address of [0, 255]) expect([...(await bus.readHolding(address, 7, 1))]).toEqual([1007]);
    await expect(bus.readHolding(2, 7, 1)).rejects.toMatchObject({ exception: 11 });
  });

  it("hangs up on a client with the wrong framing, and goes on", async () => {
    const { bus, send } = await served("tcp");
    expect(await send(withCrc([1, 3, 0, 7, 0, 1]))).toBeUndefined();
    expect([...(await bus.readHolding(1, 7, 1))]).toEqual([1007]);
  });

  it("finds RTU requests among noise, obeys a broadcast in silence, and refuses an unknown function", async () => {
    const { send } = await served("rtu+tcp");
    const read = withCrc([1, 3, 0, 7, 0, 1]);
    const chunks = [
      Uint8Array.of(1, 16, 0, 0, 0, 9, 200),
      withCrc([0, 6, 0, 7, 0, 42]),
      read.subarray(0, 3),
      read.subarray(3),
    ];
    expect(await send(...chunks)).toEqual([...withCrc([1, 3, 2, 0, 42])]);
    expect(await send(withCrc([1, 17]))).toEqual([...withCrc([1, 0x91, 1])]);
  });

  it("names a port that is taken, and an address that is given twice", async () => {
    const { server } = await served("tcp");
    await expect(serveModbus({ units: [], listen: server.target })).rejects.toThrow(
      /Cannot listen.*EADDRINUSE/,
    );
    await expect(served("tcp", [counting(), counting()])).rejects.toThrow("same address");
  });
});
