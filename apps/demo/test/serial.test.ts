import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { run, scratchFile, scratchFolder, serve } from "../../../test/support/programs.ts";

describe.skipIf(process.platform === "win32")("--transport serial", () => {
  it.each([
    ["a missing port", () => "/no/mat@9600", /^sattel: There is no serial port \/no\/mat\. Plug/],
    ["a missing path with an @", () => "/no/usb@1/mat", /There is no serial port \/no\/usb@1\/mat\./],
    ["a plain file", () => scratchFile("mat@9600", ""), /mat@9600 is not a serial port/],
    ["a word for a speed", () => `${scratchFile("mat", "")}@fast`, /"fast" is not a serial speed/],
    ["a speed of 0", () => "/no/mat@0", /0 baud is not a serial speed/],
  ])("answers %s with one line", async (_, port, line) => {
    const { status, stderr } = await run("sattel", ["scan", "--transport", `serial:${port()}`]);
    expect([status, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringMatching(line)]]);
  });

  it("leaves the other sensors on Bluetooth", async () => {
    const env = { DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${join(scratchFolder(), "no-bus")}` };
    const args = ["--transport", "serial:/no/mat", "--heart-rate", "--adapter", "hci999", "--verbose"];
    const { child } = await serve(args, { env });
    let trace = "";
    child.stderr.on("data", (text) => {
      trace += text;
    });
    await expect.poll(() => trace, { timeout: 30_000 }).toMatch(/open +noble/);
  });
});
