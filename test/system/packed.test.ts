import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { packages, root } from "../../scripts/lib/packages.js";
import { packAll } from "../../scripts/lib/pnpm.js";
import { examplesIn, runExample } from "../support/examples.ts";
import { exec, expectServeToWork, installIn } from "./packed-support.ts";
import { ensureDebianPackages } from "./support/debian.ts";

const STALE = "dist/left-by-an-old-build.js";
const read = (...path) => readFileSync(join(...path), "utf8");

let scratch: string;
let packed: ReturnType<typeof packAll>;
let everything: string;
const installed = (name) => join(everything, "node_modules", name);

beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), "sattel-packed-"));
  for (const { folder } of packages()) {
    mkdirSync(join(folder, "dist"), { recursive: true });
    writeFileSync(join(folder, STALE), "");
  }
  packed = packAll(scratch);
  const tarballs = packed.map(({ tarball }) => tarball);
  everything = await installIn(join(scratch, "everything"), tarballs);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each(packages().map(({ manifest }) => [manifest.name, manifest]))("%s", (name, manifest) => {
  it("ships its README, the licence, and only what it needs", async () => {
    const { tarball } = packed.find((found) => found.manifest.name === name);
    const files = (await exec("tar", ["-tzf", tarball])).stdout.replace(/^package\//gm, "").split("\n");
    const isNeeded = /^(dist\/.*\.(js|json|d\.ts)|dist\/page\/.*|bin\/.*|systemd\/.*|.*\.schema\.json|)$/;
    expect(files.filter((file) => !isNeeded.test(file) && file !== "CHANGELOG.md").sort()).toEqual([
      "LICENSE",
      "README.md",
      "package.json",
    ]);
    expect(files).not.toContain(STALE);
    expect(read(installed(name), "LICENSE")).toBe(read(root, "LICENSE"));
  });

  it("has a README whose example runs", async () => {
    const examples = examplesIn(join(installed(name), "README.md"));
    expect(examples).not.toEqual([]);
    for (const code of examples) expect((await runExample(code, everything)).stdout).toMatch(/\S/);
  });

  it.runIf(manifest.exports)("loads at every entry point", async () => {
    const paths = Object.keys(manifest.exports).filter((path) => manifest.exports[path].types);
    const code = paths.map(
      (path) => `console.log(Object.keys(await import("${name}${path.slice(1)}")).length);`,
    );
    const { stdout } = await runExample(code.join("\n"), everything);
    expect(stdout).toMatch(new RegExp(`^([1-9]\\d*\n){${paths.length}}$`));
  });
});

it("sattel serve works", () => expectServeToWork(everything));

it("the page keeps the licences of its code and its font", () => {
  const notices = read(installed("sattel"), "dist/page/licenses.md");
  for (const name of [
    "preact",
    "uplot",
    "lucide-preact",
    "d3-scale-chromatic",
    "@fontsource-variable/inter",
  ]) {
    expect(notices).toContain(`## ${name} - `);
  }
  expect(notices).toContain("SIL OPEN FONT LICENSE");
});

it("systemd finds no fault in the unit", async () => {
  ensureDebianPackages("systemd");
  const unit = join(installed("sattel"), "systemd/sattel.service");
  const { stdout, stderr } = await exec("systemd-analyze", ["verify", unit]);
  expect(stdout + stderr).not.toContain("sattel");
});

it("a custom stack of five layers runs, with no native code and no install script", async () => {
  const layers = ["protocol", "transport", "transport-sim", "agent", "interface"].map((x) => `@sattel/${x}`);
  const tarballs = packed.filter(({ manifest }) => layers.includes(manifest.name)).map((x) => x.tarball);
  const folder = await installIn(join(scratch, "custom"), tarballs);

  const { stdout } = await runExample(read(root, "examples/custom-stack.js"), folder);
  expect(stdout.trimEnd().split("\n").at(-1)).toBe("Simulated: 10 images of 16 x 28");

  const { "": _project, ...tree } = JSON.parse(read(folder, "package-lock.json")).packages;
  expect(Object.keys(tree).sort()).toEqual([...layers, "valibot"].map((x) => `node_modules/${x}`).sort());
  expect(Object.values(tree).filter(({ hasInstallScript }) => hasInstallScript)).toEqual([]);
  const files = readdirSync(join(folder, "node_modules"), { recursive: true });
  expect(files.filter((file) => /\.(node|gyp|wasm|so|dll|dylib)$/.test(file))).toEqual([]);
});
