import { beforeAll, expect, it } from "vitest";
import { parseJsonLines, runInLab, script, testImages, writeTemporary } from "./support/lab.ts";

const SERIAL_PORT = "00001101-0000-1000-8000-00805f9b34fb";
const lines = testImages(10, 160, 256).map((image) => image.join());
let cases = {};

beforeAll(async () => {
  const answers = writeTemporary("answers.txt", lines.map((line) => `${line}\r\n`).join(""));
  const command = ["lab/classic-mat.py", answers.path, ...script("lab/classic-cases.js"), `${lines.length}`];
  // libsql's binary uses instructions that the lab's default processor lacks.
  const settings = { mode: "dual", env: { MAT_PIN: "0000" }, cpuModel: "Westmere", timeoutSeconds: 600 };
  const output = await runInLab(command, settings).finally(answers.remove);
  cases = Object.fromEntries(parseJsonLines(output).map((result) => [result.name, result]));
});

function outputOf(name) {
  expect(cases[name].status, cases[name].stderr).toBe(0);
  return cases[name].stdout;
}

it("sattel scan --classic finds the mat by inquiry", () => {
  expect(JSON.parse(outputOf("scan"))).toMatchObject([{ name: "Classic Mat", paired: false }]);
});

it("sattel gatt --classic lists its services without pairing", () => {
  const { paired, services } = JSON.parse(outputOf("gatt"));
  expect(paired).toBe(false);
  expect(services.filter(({ rfcomm_channel }) => rfcomm_channel !== null)).toEqual([
    { name: "Mat & port", uuid: SERIAL_PORT, uuids: [SERIAL_PORT], rfcomm_channel: 3 },
  ]);
});

it("sattel gatt turns to Classic by itself", () => {
  expect(outputOf("gatt unasked")).toMatch(new RegExp(`^${SERIAL_PORT} +3 +Mat & port$`, "m"));
});

it.each([
  ["wrong PIN", /^sattel: The device refused the PIN\. .*0000/m],
  ["no rights", /^sattel: This user may not bind an RFCOMM port\. .*setcap/m],
])("%s gets one line with the remedy", (name, line) => {
  expect(cases[name]).toMatchObject({ status: 1, stderr: expect.stringMatching(line) });
});

it("btagent pairs by PIN and polls exact images, and again after a lost link", () => {
  const [connect, drop] = parseJsonLines(outputOf("upsets"));
  expect(connect.images, JSON.stringify(connect.events)).toEqual(lines);
  expect(drop).toMatchObject({ states: ["reconnecting", "streaming"], images: lines });
});

it("btagent polls again after a restart of bluetoothd", () => {
  const restart = parseJsonLines(outputOf("upsets")).at(-1);
  expect(restart).toMatchObject({ states: ["reconnecting", "streaming"], images: lines });
});

it("sattel serve pairs without a PIN and delivers the images", () => {
  const images = parseJsonLines(outputOf("serve")).filter(({ wsevent }) => wsevent === "image");
  const seen = images.map(({ values }) => values.join());
  // The client may join late, and a slow one is spared some images.
  expect(seen).toHaveLength(lines.length);
  expect(lines).toEqual(expect.arrayContaining(seen));
  expect(new Set(seen).size).toBeGreaterThan(1);
});

it("sattel decode finds the images in what btmon logged of RFCOMM", () => {
  expect(new Set(outputOf("decode").trim().split("\n"))).toEqual(new Set(lines));
});

it("every command releases its own port, and leaves another program's", () => {
  const left = new Set(Object.values(cases).map(({ ports }) => ports.trim()));
  expect([...left]).toEqual(["rfcomm0: 00:11:22:33:44:55 channel 1 clean"]);
});
