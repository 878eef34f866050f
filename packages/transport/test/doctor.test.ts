import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BluetoothError } from "@sattel/transport";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../../test/support/programs.ts";
import { readBluezFacts } from "../src/node/bluez-facts.ts";
import { readLinuxFacts } from "../src/node/linux-facts.ts";
import { diagnose } from "../src/node/radio-checks.ts";

const HEALTHY = {
  "sys/class/bluetooth/hci10/uevent": "",
  "sys/class/bluetooth/hci2/uevent": "",
  "sys/class/bluetooth/hci2:64/uevent": "",
  "sys/class/rfkill/rfkill0/type": "bluetooth\n",
  "sys/class/rfkill/rfkill0/name": "hci2\n",
  "sys/class/rfkill/rfkill1/type": "wlan\n",
  "sys/class/rfkill/rfkill1/soft": "1\n",
  "proc/self/status": "Name:\tnode\nCapEff:\t0000000000002000\n",
};

function examine({ files = {}, base = HEALTHY, linux = {}, ...rest } = {}) {
  const root = scratchFolder();
  for (const [path, text] of Object.entries({ ...base, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { mode: 0o755 });
  }
  const facts = {
    ...readLinuxFacts(root),
    bluez: readBluezFacts(root),
    bluetoothd: true,
    addon: "loads",
    ...linux,
  };
  return diagnose({
    transport: "noble",
    status: { state: "poweredOn" },
    variables: [],
    linux: facts,
    ...rest,
  });
}

const about = (wanted, machine) => examine(machine).find(({ subject }) => subject === wanted);

describe("the examination of a Linux machine", () => {
  it("finds nothing on a healthy machine, and names the lowest adapter", () => {
    const findings = examine();
    expect(findings.filter(({ verdict }) => verdict !== "ok")).toEqual([]);
    expect(findings[0].text).toBe("hci2, of hci2, hci10");
  });

  const off = {
    state: "poweredOff",
    problem: new BluetoothError("powered-off", "Off", { advice: "Press it." }),
  };
  const denied = { state: "unauthorized", problem: new BluetoothError("unauthorized", "No") };
  it.each([
    ["adapter", "FAIL", "modprobe", { base: {} }],
    ["adapter", "FAIL", "`adapter` hci2", { adapter: "hci0" }],
    ["rfkill", "FAIL", "rfkill unblock", { files: { "sys/class/rfkill/rfkill0/soft": "1\n" } }],
    ["rfkill", "FAIL", "wireless switch", { files: { "sys/class/rfkill/rfkill0/hard": "1\n" } }],
    ["bluetoothd", "FAIL", "systemctl", { transport: "bluez", linux: { bluetoothd: false } }],
    ["bluetoothd", "note", "systemctl", { linux: { bluetoothd: false } }],
    ["addon", "FAIL", "npm rebuild", { linux: { addon: "broken" } }],
    ["addon", "note", "install Sattel again", { transport: "bluez", linux: { addon: "missing" } }],
    ["permissions", "FAIL", process.execPath, { files: { "proc/self/status": "CapEff:\t0\n" } }],
    ["permissions", "FAIL", "usermod", { transport: "bluez", status: denied }],
    ["power", "FAIL", "Press it.", { status: off }],
    ["environment", "note", "unset NOBLE_WEBSOCKET", { variables: ["PATH", "NOBLE_WEBSOCKET"] }],
  ])("%s: %s, with the remedy %j", (subject, verdict, remedy, machine) => {
    expect(examine(machine)).toContainEqual(
      expect.objectContaining({ subject, verdict, remedy: expect.stringContaining(remedy) }),
    );
  });

  it.each(["soft", "hard"])("fails a laptop's %s block only when the adapter does not work", (kind) => {
    const files = {
      "sys/class/rfkill/rfkill2/type": "bluetooth\n",
      "sys/class/rfkill/rfkill2/name": "tpacpi_bluetooth_sw\n",
      [`sys/class/rfkill/rfkill2/${kind}`]: "1\n",
    };
    expect(about("rfkill", { files })).toMatchObject({
      verdict: "note",
      text: expect.stringContaining("this adapter works"),
    });
    expect(about("rfkill", { files, status: off }).verdict).toBe("FAIL");
  });

  it.each([
    ["5.53", "[GATT]\nChannels=3", "is off"],
    ["5.54", undefined, "is on"],
    ["5.66", "[GATT]\n#Channels = 1", "is on"],
    ["5.66", "[General]\nChannels = 1\n[GATT]\nchannels=1", "is on"],
    ["5.66", "[GATT]\nChannels = one", "is on"],
    ["5.66", "[GATT]\r\nChannels=3\r\n Channels = 1 \r\n[Policy]\r\n", "is off"],
    ["5.67", "[GATT]", "is off"],
    ["5.100", undefined, "is off"],
    ["5.82", "[GATT]\nChannels=2", "is on"],
    [undefined, undefined, "may be on"],
  ])("with BlueZ %s and the settings %j, Enhanced ATT %s", (version, settings, state) => {
    const files = {
      ...(version && { "usr/lib/bluetooth/bluetoothd": `#!/bin/sh\necho ${version}\n` }),
      ...(settings && { "etc/bluetooth/main.conf": settings }),
    };
    const machine = { transport: "bluez", files };
    expect(about("bluetoothd", machine).text).toContain(`BlueZ ${version ?? "of an unknown version"} `);
    const { verdict, text, remedy = "" } = about("Enhanced ATT", machine);
    expect(text.split(",")[0]).toBe(state);
    expect(verdict).toBe(state === "is off" ? "ok" : "note");
    expect(remedy.includes('"Channels = 1" under [GATT]')).toBe(verdict === "note");
  });
});
