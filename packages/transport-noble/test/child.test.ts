import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { BATTERY, childPid, heldClock, isRunning, standIn, transportOn } from "./support.ts";

const PATIENT = { timeout: 30_000 };
const command = (link, text) => link.write(BATTERY, Buffer.from(text));
const expectGone = (pid) => expect.poll(() => isRunning(pid), PATIENT).toBe(false);

describe("across the process boundary", () => {
  it("scans, discovers and streams in order", async () => {
    const transport = transportOn(standIn());
    const [device] = await transport.scan({ durationMs: 50 });
    expect(device).toMatchObject({ id: "mat", name: "Mat", address: "AA:BB:CC:00:11:22" });
    expect(device.rssi).toBeUndefined();
    expect(device.services).toContain("000000a1-0000-1000-8000-00805f9b34fb");

    const link = await transport.connect("mat");
    const [service] = await link.discover();
    expect(service.characteristics).toMatchObject([{ properties: ["read", "write", "notify"] }]);
    const values = [];
    await link.subscribe(BATTERY, (value) => values.push(value));
    expect(values).toStrictEqual(Array.from({ length: 200 }, (_, n) => Uint8Array.of(n)));
  });

  it("fails the call in progress when the link drops, and keeps the child", async () => {
    const transport = transportOn(standIn());
    const link = await transport.connect("mat");
    const pid = await childPid(link);
    await expect(command(link, "drop")).rejects.toMatchObject({ code: "link-lost" });
    expect(await childPid(await transport.connect("mat"))).toBe(pid);
  });

  it("hands noble's output to the trace", async () => {
    const events = [];
    await transportOn(standIn(), { trace: (event) => events.push(event) }).status();
    const output = { event: "noble output", detail: "advice on standard output" };
    await expect.poll(() => events, PATIENT).toContainEqual(output);
  });

  it("leaves no child after close", async () => {
    const transport = transportOn(standIn());
    const pid = await childPid(await transport.connect("mat"));
    await transport.close();
    expect(isRunning(pid)).toBe(false);
  });
});

describe("the child is replaced", () => {
  async function expectRecovery(options, fault) {
    const transport = transportOn(standIn(), options);
    const states = [];
    transport.onStatus(({ state }) => states.push(state));
    const link = await transport.connect("mat");
    const pid = await childPid(link);
    await fault(link, pid);
    const { error } = await link.ended;
    expect(await childPid(await transport.connect("mat"))).not.toBe(pid);
    expect(isRunning(pid)).toBe(false);
    return { states, code: error.code, message: error.message };
  }

  it("after an uncaught exception", async () => {
    expect(await expectRecovery({}, (link) => expect(command(link, "throw")).rejects.toThrow())).toEqual({
      states: ["poweredOn", "resetting", "poweredOn"],
      code: "link-lost",
      message: "The noble process exited with status 1: Error: staged crash",
    });
  });

  it("after it was killed", async () => {
    const { code } = await expectRecovery({}, (_, pid) => process.kill(pid, "SIGKILL"));
    expect(code).toBe("link-lost");
  });

  it("after the radio was switched off", async () => {
    const { states } = await expectRecovery({}, (link) => expect(command(link, "off")).rejects.toThrow());
    expect(states).toEqual(["poweredOn", "poweredOff", "poweredOn"]);
  });

  it("when it stops answering", async () => {
    const clock = heldClock();
    const { message } = await expectRecovery({ clock }, async (link) => {
      const failure = expect(command(link, "block")).rejects.toMatchObject({ code: "link-lost" });
      await new Promise(setImmediate);
      for (let ping = 0; ping < 10; ping++) clock.fire(5_000);
      await failure;
    });
    expect(message).toBe("The noble process stopped answering");
  });
});

describe("the host program", () => {
  async function startHost(plan) {
    const program = fileURLToPath(new URL("fixtures/host.js", import.meta.url));
    const host = spawn(process.execPath, [program, plan], {
      detached: true,
      stdio: ["ignore", "pipe", "inherit"],
    });
    onTestFinished(() => void host.kill("SIGKILL"));
    const closed = once(host, "close");
    const lines = [];
    await once(
      createInterface({ input: host.stdout }).on("line", (line) => lines.push(line)),
      "line",
    );
    return { host, closed, lines, pid: Number(lines[0]) };
  }

  it("ends when idle, without close, and prints nothing of noble's", async () => {
    const { closed, lines, pid } = await startHost("idle");
    expect(await closed).toEqual([0, null]);
    expect(lines).toEqual([expect.stringMatching(/^\d+$/)]);
    await expectGone(pid);
  });

  it("takes a blocked child with it, even when killed", async () => {
    const { host, pid } = await startHost("block");
    expect(isRunning(pid)).toBe(true);
    host.kill("SIGKILL");
    await expectGone(pid);
  });

  it.skipIf(process.platform === "win32")("can still use its link after Ctrl-C", async () => {
    const { host, closed, lines, pid } = await startHost("interrupt");
    process.kill(-host.pid, "SIGINT");
    expect(await closed).toEqual([0, null]);
    expect(lines).toEqual([`${pid}`, `${pid}`]);
  });
});
