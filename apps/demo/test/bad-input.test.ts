import { referenceProfile } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { run, scratchFile, scratchFolder, serve } from "../../../test/support/programs.ts";

async function expectRefusal(name, args, cause) {
  const { status, stdout, stderr } = await run(name, args);
  expect(stderr).toMatch(new RegExp(`^${name}: [^\\n]+\\n$`));
  expect(stderr).toMatch(cause);
  expect({ failed: status > 0, stdout }).toEqual({ failed: true, stdout: "" });
}

describe("bad input gets one line that names the cause", () => {
  it.each([
    [["--transprot", "sim"], /unknown option '--transprot'.*--transport/],
    [["--transport", "carrier-pigeon"], /Unknown transport "carrier-pigeon"/],
    [["--transport", "\u001b[2J\n"], /Unknown transport "\\/],
    [["--grid", "16"], /such as 16x28/],
    [["--rate", "fast"], /Give a number/],
    [["--adapter", "eth0"], /such as hci0/],
    [["--profile", "missing.json"], /profile missing\.json: there is no such file/],
    [["--transport", "sim:missing.json"], /scenario missing\.json: there is no such file/],
    [["--transport", "replay:missing.log"], /missing\.log: there is no such file/],
  ])("btagent %j", (args, cause) => expectRefusal("btagent", args, cause));

  it.each([
    ["--profile=", '{\n"format": "sattel-profile",\n}', /not JSON.*line 3/],
    ["--profile=", "", /it is empty/],
    ["--profile=", JSON.stringify({ ...referenceProfile, grid: { cols: -1, rows: 2 } }), /grid\.cols/],
    ["--transport=sim:", '{"mats":[{"fail":"sometimes"}]}', /fail/],
    ["--transport=replay:", "", /no image/],
    ["--transport=replay:", `${Array(448).fill(1)}\n1,2,3\n`, /line 2/i],
  ])("%s with %j", (option, content, cause) =>
    expectRefusal("btagent", [option + scratchFile("input", content)], cause),
  );

  it("a folder in place of a file", () =>
    expectRefusal("btagent", ["--profile", scratchFolder()], /it is a folder/));

  it("a port in use", async () => {
    const args = ["--transport", "sim", "--data", scratchFolder()];
    const { port } = new URL((await serve(args)).url);
    await expectRefusal(
      "sattel",
      ["serve", ...args, "--port", port],
      new RegExp(`${port}: the port is in use`),
    );
  });

  it("a data folder in use", async () => {
    const args = ["--transport", "sim", "--data", scratchFolder()];
    await serve(args);
    await expectRefusal("sattel", ["serve", ...args, "--port", "0"], /sattel\.db is (in use|open)/);
  });

  it("both an agent and a transport", () =>
    expectRefusal("sattel", ["serve", "--agent", "x", "--transport", "sim"], /cannot be used with/));
});

describe("a scenario as editors save it", () => {
  const text = '\ufeff{"mats":[{"name":"SmartCover Süd"}]}\r\n';
  it.each([
    ["UTF-8 with a mark", Buffer.from(text)],
    ["UTF-16LE", Buffer.from(text, "utf16le")],
    ["UTF-16BE with no mark", Buffer.from(text.slice(1), "utf16le").swap16()],
  ])("%s", async (_, bytes) => {
    const { stdout } = await run("btagent", ["--transport", `sim:${scratchFile("s.json", bytes)}`], {
      input: "scan\n",
    });
    expect(JSON.parse(stdout)).toMatchObject([{ name: "SmartCover Süd" }]);
  });
});
