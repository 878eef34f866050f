import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openModbusWire } from "@sattel/devices/node";
import { describe, expect, it, onTestFinished, vi } from "vitest";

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

  it.each(["modbus-serial", "serialport"])("gives the remedy when %s is missing", async (name) => {
    const target = name === "serialport" ? NO_PORT : (await serve(() => {})).target;
    vi.doMock(name, () => Promise.reject(new Error("Cannot find package")));
    onTestFinished(() => vi.doUnmock(name));
    await expect(openModbusWire(target)).rejects.toMatchObject({
      code: "unavailable",
      message: expect.stringContaining(`npm install ${name}`),
    });
  });
});
