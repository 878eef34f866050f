import { execFileSync } from "node:child_process";
import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { readCapture } from "@sattel/capture";
import { toHex } from "@sattel/protocol";
import { beforeAll, expect, it } from "vitest";
import {
  channelOpened,
  classicConnected,
  HCI_LOGS,
  heard,
  heardConnecting,
  pcap,
  pcapng,
  serial,
} from "../../packages/capture/test/logs.ts";
import { connected, discovery, notified, snoop } from "../../packages/capture/test/snoop.ts";
import { run, scratchFile, scratchFolder } from "../support/programs.ts";
import { describeWithData } from "../support/shared-data.ts";
import { ensureDebianPackages } from "./support/debian.ts";

const MAT = "C0:11:22:33:44:55";
const NOTIFIED = ["-Y", "btatt.opcode == 0x1b", "-e", "btatt.value"];
const SERIAL = ["-Y", "btrfcomm.dlci == 6 && btrfcomm.len > 0", "-e", "data.data"];
const values = [1, 20, 127, 128, 244].map((length) =>
  Array.from({ length }, (_, at) => (at * 7 + length) & 0xff),
);
const talk = [discovery(64), ...values.map((value) => notified(64, 0x12, value, { size: 27 }))];
const lowEnergy = [connected(64, MAT), ...talk];
const classic = [
  classicConnected(11, MAT, "Mat"),
  channelOpened(11),
  ...values.map((value, index) => serial("received", 11, value, { credits: index % 2, size: 100 })),
];

beforeAll(() => ensureDebianPackages("tshark"));

/** Compares each value, and its time from the first. */
function expectAgreement(file, fields, count, valuesIn = (field) => [field]) {
  const options = { encoding: "utf8", stdio: "pipe", timeout: 120_000, maxBuffer: 2 ** 26 } as const;
  const printed = execFileSync(
    "tshark",
    ["-n", "-r", file, "-T", "fields", ...fields, "-e", "frame.time_relative"],
    options,
  );
  const rows = printed
    .trim()
    .split("\n")
    .map((line) => line.split("\t"))
    .flatMap(([field, time]) => valuesIn(field).map((value) => [value, time]));
  const { packets } = readCapture(readFileSync(file));
  expect(packets).toHaveLength(count);
  expect(packets.map(({ value }) => toHex(value))).toEqual(rows.map(([value]) => value));
  const errors = packets.map(({ t }, at) => Math.abs(t - packets[0].t - (rows[at][1] - rows[0][1]) * 1000));
  expect(Math.max(...errors)).toBeLessThan(0.01);
}

/** After its opcode, a bundle has a handle, a length and a value for each notification. */
function unbundled(message) {
  const bytes = Buffer.from(message, "hex");
  const found = [];
  for (let at = 1; at < bytes.length; at += 4 + found.at(-1).length) {
    found.push(bytes.subarray(at + 4, at + 4 + bytes.readUInt16LE(at + 2)));
  }
  return found.map(toHex);
}

it.each(Object.entries(HCI_LOGS))("%s gives the notifications that tshark shows", (name, write) => {
  expectAgreement(scratchFile(name, write(lowEnergy)), NOTIFIED, values.length);
});

// Without directions, tshark cannot follow the opening of a channel.
it.each(Object.entries({ ...HCI_LOGS, "classic.btsnoop": snoop }).filter(([name]) => !name.startsWith("h4")))(
  "%s gives the RFCOMM data that tshark shows",
  (name, write) => expectAgreement(scratchFile(name, write(classic)), SERIAL, values.length),
);

it.each([1, 2, 3])("the nRF Sniffer's header %i gives what tshark shows, with retransmissions", (version) => {
  const events = heard(talk, { version }).map((event, index) =>
    index % 5 === 3 ? [...event, ...event] : event,
  );
  const records = [heardConnecting(MAT, "Mat", { version }), events];
  const file = scratchFile("sniffer", (version === 3 ? pcapng : pcap)(records, 272));
  expectAgreement(file, NOTIFIED, values.length);
});

it("sattel decode refuses a file by its size", async () => {
  const file = scratchFile("huge.pcapng", "");
  truncateSync(file, 2 ** 36);
  const { status, stderr } = await run("sattel", ["decode", file, "--profile", "reference"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/larger than 128 MiB/)]);
});

describeWithData("real logs", (path) => {
  it("the nRF Sniffer's gives what tshark shows", () => {
    expectAgreement(path("data/logs/nrf-sniffer.pcapng"), NOTIFIED, 1);
  });

  it.each(["pcap", "nsecpcap", "pcapng"])(
    "btmon's, as %s, gives what tshark shows and is learned",
    async (format) => {
      const [original, folder] = [path("data/captures/bleak-agent.btsnoop"), scratchFolder()];
      const [file, profile] = [join(folder, `mat.${format}`), join(folder, "profile.json")];
      const lines = path("data/captures/bleak-agent.log");
      execFileSync("editcap", ["-F", format, original, file], { timeout: 60_000 });
      // BlueZ bundled these notifications. tshark 4.0 joins a bundle's fragments, but does not take it apart.
      const bundles = [
        "--disable-protocol",
        "btatt",
        "-Y",
        "btl2cap.cid == 4 && btl2cap.payload[0] == 23",
        "-e",
        "btl2cap.payload",
      ];
      expectAgreement(file, bundles, readCapture(readFileSync(original)).packets.length, unbundled);
      const learned = await run("sattel", ["learn", file, "--expect", lines, "-o", profile]);
      expect(learned.status, learned.stderr).toBe(0);
      const decoded = await run("sattel", ["decode", file, "--profile", profile]);
      const expected = readFileSync(lines, "utf8")
        .split(/\r?\n/)
        .filter((line) => /^\d/.test(line));
      expect(decoded.lines).toEqual(expect.arrayContaining(expected));
    },
  );
});
