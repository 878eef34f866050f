import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { run, scratchFile, scratchFolder, serve } from "../../../../test/support/programs.ts";
import { describeWithData } from "../../../../test/support/shared-data.ts";
import { openSocket } from "../../../../test/support/socket.ts";
import { driverOptionsFrom } from "../../src/commands/sensors/drivers.ts";

const simulated = (...args) => run("sattel", [...args, "--transport", "sim"]);

describe("sattel read", () => {
  it("prints a table for people, and tells what is behind a dongle", async () => {
    const { status, stdout } = await simulated("read", "BT-TH-SIM-ROVER", "--once");
    expect(stdout).toMatch(/BT-TH-SIM-ROVER \(renogy-controller\)\n.* battery_voltage +[\d.]+ V\n/s);
    expect(status).toBe(0);
  });

  it("prints JSON lines and CSV rows, marked as simulated", async () => {
    const json = await simulated("read", "HeartRate-SIM", "--json", "--count", "2");
    const reading = {
      device: "HeartRate-SIM",
      driver: "heart-rate",
      simulated: true,
      heart_rate: expect.any(Number),
      units: { heart_rate: "bpm" },
    };
    expect(json.lines.map((line) => JSON.parse(line))).toMatchObject([reading, reading]);
    const csv = await simulated("read", "Battery-SIM", "--csv", "--once");
    expect(csv.stdout).toMatch(/^time,device,simulated,level,partial\n[\dT:.Z-]+,Battery-SIM,true,\d+,$/);
  });

  it("waits for the rates of a cadence sensor with --once", async () => {
    const { lines } = await simulated("read", "Cadence-SIM", "--once", "--json");
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { cadence_rpm: expect.closeTo(90, 0), wheel_rpm: expect.closeTo(240, 0) },
    ]);
  });

  it.each([
    ["16,9", "1", [16]],
    ["16,16", "86400", [16]],
  ])("prints each device once with --once --address %s", async (addresses, interval, ids) => {
    const options = ["--address", addresses, "--interval", interval, "--timeout", "0.2"];
    const { lines } = await simulated("read", "BT-TH-SIM-ROVER", "--once", "--json", ...options);
    expect(lines.map((line) => JSON.parse(line).device_id)).toEqual(ids);
  });

  it("ends by itself after the days of history asked for", async () => {
    const { lines } = await simulated("read", "BT-TH-SIM-ROVER", "--history", "3", "--json");
    expect(lines.map((line) => JSON.parse(line).days_ago)).toEqual([0, 1, 2]);
  });

  it("carries a shunt's totals over a restart", async () => {
    const stored = {
      format: "sattel-totals",
      version: 1,
      energy_charged_total: 12.5,
      energy_discharged_total: 7,
    };
    const path = scratchFile("totals.json", JSON.stringify(stored));
    const last = JSON.parse(
      (await simulated("read", "RTMShunt300-SIM", "--json", "--count", "2", "--totals", path)).lines.at(-1),
    );
    const { energy_charged_total, energy_discharged_total } = last;
    expect(energy_charged_total + energy_discharged_total).toBeGreaterThan(19.5);
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual({
      ...stored,
      energy_charged_total,
      energy_discharged_total,
    });
  });
});

describe("sattel set", () => {
  it.each([
    ["LumeCube-SIM", "brightness=40", { brightness: 40 }],
    ["BT-TH-SIM-ROVER", "load=off", { load: "off" }],
    ["BT-TH-SIM-ROVER", "battery_type=gel", { battery_type: "gel" }],
  ])("%s %s prints what it reads back", async (device, setting, values) => {
    expect(JSON.parse((await simulated("set", device, setting, "--json")).stdout)).toMatchObject(values);
  });
});

describe("sattel parse", () => {
  it("takes hex as tools print it", async () => {
    const { stdout } = await run("sattel", ["parse", "--driver", "heart-rate", "0x00, 0x3c", "00-B4"]);
    expect(JSON.parse(stdout)).toMatchObject({ heart_rate: 180 });
  });
});

describe("bad input to the sensor commands", () => {
  it.each([
    ["parse --driver heart-rate 01", /: 01\n/],
    ["parse --driver heart-rate 0g", /"0g" is not bytes in hex/],
    ["parse --driver renogy-controller --request ff03001a0001b013 ff030200600000", /CRC.*ff030200600000/],
    ["parse --driver toaster 00", /no driver "toaster".*heart-rate/],
    ["read SmartCover-SIM --transport sim", /No driver recognises SmartCover-SIM/],
    ["read HeartRate-SIM --history 2 --once --transport sim", /HeartRate-SIM .* keeps no history/],
    ["read /dev/none", /A device on a wire cannot be recognised.*epever/],
    ["read HeartRate-SIM --min-rssi 70", /-127 to -1 dBm/],
    ["serve-modbus", /nothing to serve/],
    ["serve-modbus holding:0=1,65536", /0 to 65535, not "65536"/],
    ["set LumeCube-SIM brightness=101 --transport sim", /0 to 100/],
    ["set LumeCube-SIM brightness --transport sim", /not KEY=VALUE/],
    ["set BT-TH-SIM-ROVER factory_reset=1 --transport sim", /no setting "factory_reset"/],
  ])("%s", async (command, cause) => {
    expect(await run("sattel", command.split(" "))).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
  });

  it.each(['"12.5"', "-1", "1e999"])("names a total that is %s", async (total) => {
    const text = `{"format":"sattel-totals","version":1,"energy_charged_total":${total},"energy_discharged_total":7}`;
    const path = scratchFile("totals.json", text);
    const { stderr } = await simulated("read", "RTMShunt300-SIM", "--once", "--totals", path);
    expect(stderr).toMatch(/energy_charged_total must be a number/);
    expect(readFileSync(path, "utf8")).toBe(text);
  });

  it("names a register that MQTT's own field would replace", async () => {
    const list = scratchFile("list.json", '[{"name":"station","register":0}]');
    const options = { registers: list, mqtt: "mqtt://127.0.0.1" };
    await expect(driverOptionsFrom(options)).rejects.toThrow('"station"');
    expect((await driverOptionsFrom({ registers: list })).registers.fields).toHaveProperty("station");
  });

  it("leaves a foreign totals file as it is", async () => {
    const path = scratchFile("other.json", "{}");
    expect((await simulated("read", "RTMShunt300-SIM", "--totals", path)).stderr).toMatch(
      /not a totals file/,
    );
    expect(readFileSync(path, "utf8")).toBe("{}");
  });
});

it("sattel serve records heart rate and power beside the mat", async () => {
  const { url } = await serve([
    "--transport",
    "sim",
    "--heart-rate",
    "--power",
    "Power-SIM",
    "--data",
    join(scratchFolder(), "new"),
  ]);
  const client = await openSocket(url);
  await client.next("image");
  const { sensors } = await client.ask("record 2.5", "result1");
  expect(JSON.stringify(sensors)).toMatch(/heart_rate.*power/);
});

describeWithData("sattel parse on public packets", (data) => {
  const file = JSON.parse(readFileSync(data("devices/vectors.json"), "utf8"));
  // Frames that were published incomplete are errors here; the drivers' own tests read their registers.
  const whole = (file.vectors ?? file).filter(({ partial }) => !partial);

  it.each(whole.map((vector) => [vector.device, vector.what, vector]))(
    "%s: %s",
    async (driver, _, vector) => {
      const given = {
        request: vector.request_hex,
        family: vector.family,
        "start-register": vector.start_register,
      };
      const options = Object.entries(given).flatMap(([name, value]) =>
        value === undefined ? [] : [`--${name}`, `${value}`],
      );
      const { stdout, stderr } = await run("sattel", [
        "parse",
        "--driver",
        driver,
        ...options,
        ...vector.hex,
      ]);
      expect(stderr).toBe("");
      expect(JSON.parse(stdout)).toMatchObject(vector.expected);
    },
  );
});
