import { describe, expect, it } from "vitest";
import { run, scratchFile } from "../../../test/support/programs.ts";

describe("sattel scan and gatt", () => {
  it("list the simulated mat, and say that it is simulated", async () => {
    const { stdout, stderr } = await run("sattel", ["scan", "--transport", "sim"]);
    expect(stdout).toMatch(
      /^DEVICE +SIGNAL +PAIRED +CONNECTED +NAME\n(.*\n)*C0:00:00:00:00:01 +-\d+ dBm +no +no +SmartCover-SIM/,
    );
    expect(stderr).toBe("Simulated: no radio is in use.\n");
  });

  it("show services and properties, and pair on request", async () => {
    const { stdout } = await run("sattel", [
      "gatt",
      "SmartCover-SIM",
      "--transport",
      "sim",
      "--pair",
      "--json",
    ]);
    expect(JSON.parse(stdout)).toMatchObject({
      paired: true,
      mtu: 247,
      services: [{ characteristics: [{ properties: ["notify"], descriptors: [{ hex: "0000" }] }] }],
    });
  });

  it("list only the devices of a service, with all that they advertise", async () => {
    const { stdout } = await run("sattel", ["scan", "--transport", "sim", "--json", "--service", "180D"]);
    expect(JSON.parse(stdout)).toMatchObject([
      { address_type: "random", connectable: true, service_data: {} },
    ]);
  });

  it("explain a radio that is off", async () => {
    const scenario = scratchFile("off.json", '{"adapter":"poweredOff","mats":[{}]}');
    expect(await run("sattel", ["scan", "--transport", `sim:${scenario}`])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("sattel: Bluetooth is switched off. Switch Bluetooth on.\n"),
    });
  });
});

describe("sattel forget", () => {
  function forget(device) {
    const mats = ["A", "B", "B"].map((name) => ({ name: `SmartCover ${name}`, paired: true }));
    const scenario = scratchFile("bonds.json", JSON.stringify({ mats: [...mats, { name: "SmartCover C" }] }));
    return run("sattel", ["forget", device, "--transport", `sim:${scenario}`, "--verbose"]);
  }

  it.each(["SmartCover A", "c0:00:00:00:00:03"])("removes the bond with %s", async (device) => {
    const { status, stdout, stderr } = await forget(device);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/^The bond with SmartCover . \(C0.*is removed/),
    ]);
    expect(stderr.match(/unpair done/g)).toHaveLength(1);
  });

  it.each([
    ["SmartCover B", /give an address: SmartCover B \(C0:00:00:00:00:02\), SmartCover B/],
    ["SmartCover C", /no bond with "SmartCover C". It has bonds with SmartCover A/],
  ])("removes nothing for %s", async (device, message) => {
    const { status, stderr } = await forget(device);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/unpair/);
  });
});

describe("a name from the air", () => {
  const name = "SmartCover \u001b[2J\u009b31m\n1,2,3\u2028\u202e";
  const transport = () => [
    "--verbose",
    "--transport",
    `sim:${scratchFile("s.json", JSON.stringify({ mats: [{ name }] }))}`,
  ];
  const controls = /[^\P{Cc}\n]|[\u2028\u202e]|^1,2,3/mu;

  it.each([["scan"], ["scan --json"], ["gatt C0:00:00:00:00:01"], ["gatt C0:00:00:00:00:01 --json"]])(
    "stays text in sattel %s and its trace",
    async (command) => {
      const { stdout, stderr } = await run("sattel", [...command.split(" "), ...transport()]);
      expect(stdout).toContain("SmartCover ");
      expect(stderr).toMatch(/advertisement.*SmartCover/);
      expect(stdout + stderr).not.toMatch(controls);
    },
  );

  it("stays whole in JSON, and on one line of the agent's protocol", async () => {
    const { lines, stdout } = await run("btagent", transport(), { input: "scan\n" });
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([[{ name }]]);
    expect(stdout).not.toMatch(controls);
  });
});

describe("sattel doctor", () => {
  it("exits non-zero only when the transport cannot work", async () => {
    expect(await run("sattel", ["doctor", "--adapter", "hci999"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/FAIL +transport.*\n +→ /),
    });
    expect((await run("sattel", ["doctor", "--transport", "sim"])).status).toBe(0);
  });
});
