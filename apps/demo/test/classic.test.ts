import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { run, scratchFolder } from "../../../test/support/programs.ts";

async function complaintOf(args, preload = "") {
  const env = {
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${join(scratchFolder(), "no-bus")}`,
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(preload)}`,
  };
  const { status, stdout, stderr } = await run("sattel", args, { env });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/^sattel: [^\n]+\n$/);
  return stderr;
}

describe.runIf(process.platform === "linux")("Bluetooth Classic", () => {
  it.each([
    [["scan", "--classic"], /No D-Bus system bus/],
    [["gatt", "HC-05", "--transport", "classic"], /No D-Bus system bus/],
    [["scan", "--classic", "--transport", "noble"], /--classic needs BlueZ/],
    [["scan", "--classic", "--pin", ""], /not a PIN/],
  ])("sattel %j names what is wrong", async (args, cause) => {
    expect(await complaintOf(args)).toMatch(cause);
  });

  it("points to the serial port on another system", async () => {
    const asMacOS = 'Object.defineProperty(process, "platform", { value: "darwin" })';
    expect(await complaintOf(["scan", "--classic"], asMacOS)).toMatch(
      /is a serial port.*--transport serial:PATH/,
    );
  });
});
