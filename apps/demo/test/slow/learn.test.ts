import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { isImage, run, scratchFile, scratchFolder, start } from "../../../../test/support/programs.ts";
import { riderCapture, UNKNOWN_FORMAT } from "../../../../test/support/rider-capture.ts";
import { describeWithData } from "../../../../test/support/shared-data.ts";

/** A user's folders, which several commands share. */
function newUser() {
  const home = scratchFolder();
  const env = { HOME: home, XDG_CONFIG_HOME: join(home, "config"), XDG_DATA_HOME: join(home, "data") };
  return { env, home };
}

async function learnAndDecode(capture, ...args) {
  const profile = join(scratchFolder(), "profile.json");
  const learned = await run("sattel", ["learn", capture, "-o", profile, ...args]);
  expect(learned.status, learned.stderr).toBe(0);
  return {
    report: learned.stdout,
    lines: (await run("sattel", ["decode", capture, "--profile", profile])).lines,
  };
}

describe("sattel learn", () => {
  const { text, lines } = riderCapture(UNKNOWN_FORMAT, 40);

  it("proves a profile by a run of lines, as copied from a terminal on Windows", async () => {
    const copied = [
      lines[4].slice(100),
      '{"btevent": "debug", "msg": "hello"}',
      ...lines.slice(5, 10),
      lines[10].slice(0, 100),
    ];
    const expected = scratchFile("lines.txt", Buffer.from(`\ufeff${copied.join("\r\n")}`, "utf16le"));
    const result = await learnAndDecode(scratchFile("mat.jsonl", text), "--expect", expected);
    expect(result.lines).toEqual(lines);
    expect(result.report).toMatch(/^Proven.*Evidence.*16 x 28.*█/s);
  });

  it("takes a mat from no profile to exact images, in one command", async () => {
    const user = newUser();
    const transport = ["--transport", `replay:${scratchFile("mat.jsonl", text)}`];
    async function stream() {
      const agent = start("btagent", transport, user);
      agent.send("scan", "notify SmartCover-TEST");
      return agent.readUntil('"error"');
    }
    expect(JSON.parse((await stream()).at(-1))).toMatchObject({
      msg: "Start notify failed",
      detail: expect.stringContaining("sattel learn SmartCover-TEST"),
    });
    const learned = await run("sattel", ["learn", "SmartCover-TEST", ...transport], user);
    expect(learned.stdout).toMatch(
      /^Likely, not proven.*simulated.*Still a guess.*now use it for SmartCover-TEST/s,
    );
    expect((await stream()).filter(isImage)).toEqual(lines);
  });

  it.runIf(process.platform === "linux")(
    "keeps a device's name inside the folder, an earlier profile, and others when one is bad",
    async () => {
      const user = newUser();
      const folder = join(user.home, "config/sattel/profiles");
      const capture = scratchFile("mat.jsonl", text.replace("SmartCover-TEST", "SmartCov/../x"));
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, "bad.json"), "{");
      for (const _ of [1, 2]) await run("sattel", ["learn", capture, "--grid", "16x28"], user);
      expect(readdirSync(folder).sort()).toEqual([
        "SmartCov%2f%2e%2e%2fx.json",
        "SmartCov%2f%2e%2e%2fx.json.bak",
        "bad.json",
      ]);
      const agent = start("btagent", ["--transport", `replay:${capture}`], user);
      agent.send("scan", "notify SmartCov/../x");
      expect((await agent.readUntil(isImage)).at(-1)).toBe(lines[0]);
      agent.send("quit");
      expect((await agent.finished()).stderr).toMatch(/bad\.json: it is not JSON/);
    },
  );

  it("refuses an unloaded mat, and keeps the capture", async () => {
    const scenario = scratchFile("s.json", '{"mats":[{"position":"empty"}]}');
    const { status, stderr } = await run("sattel", [
      "learn",
      "SmartCover-SIM",
      "--seconds",
      "1",
      "--transport",
      `sim:${scenario}`,
    ]);
    expect(status).toBe(1);
    expect(readFileSync(/kept as (.+)/.exec(stderr)[1], "utf8")).toMatch(/^\{"format":"sattel-capture"/);
  });

  it.each([
    [() => ["missing.jsonl"], /missing\.jsonl: there is no such file/],
    [(capture) => [capture, "-o", capture], /would replace/],
    [(capture) => [capture, "--expect", scratchFile("e", "hello")], /no line of numbers/],
    [(capture) => [capture, "--expect", scratchFile("e", "1,2,3\n1,2\n1,2,3")], /line 2 has 2 values/],
    [(capture) => [capture, "--expect", scratchFile("e", `${Array(448).fill(7)}`)], /expected/i],
  ])("names the cause of bad input (%#)", async (args, cause) => {
    expect(await run("sattel", ["learn", ...args(scratchFile("mat.jsonl", text))])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
  });
});

describeWithData("sattel learn on constructed formats of real images", (data) => {
  const captures = [
    ...[
      "header-counter-u16le",
      "header-length-12bit-crc",
      "one-packet-8x12",
      "row-per-packet-u16be",
      "text-lines",
      "trailer-u8",
    ].map((name) => [`${name}.jsonl`, `${name}.expected`]),
    ["bleak-agent.btsnoop", "bleak-agent.log"],
  ];

  it.each(captures)("%s, with --expect and with --grid alone", async (name, printed) => {
    const [capture, expected] = [name, printed].map((file) => data(`data/captures/${file}`));
    const lines = readFileSync(expected, "utf8").split(/\r?\n/).filter(isImage);
    expect((await learnAndDecode(capture, "--expect", expected)).lines).toEqual(lines);
    expect((await learnAndDecode(capture, "--grid", name.includes("8x12") ? "8x12" : "16x28")).lines).toEqual(
      lines,
    );
  });
});
