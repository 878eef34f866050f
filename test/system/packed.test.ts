import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { pack } from "../../scripts/lib/pack.js";
import { manifestOf, packages, root } from "../../scripts/lib/packages.js";
import { examplesIn, runExample } from "../support/examples.ts";
import { exec, expectServeToWork, installIn, runIn } from "./packed-support.ts";
import { ensureDebianPackages } from "./support/debian.ts";

const STALE = "dist/left-by-an-old-build.js";
const read = (...path) => readFileSync(join(...path), "utf8");

const { devDependencies } = manifestOf(root);
/** The compiler and the test runners of a user. */
const USER_TOOLS = [
  "typescript@5.9.3",
  "jest@30.5.2",
  ...["vitest", "@types/node"].map((name) => `${name}@${devDependencies[name]}`),
];
const FIVE_LAYERS = ["protocol", "transport", "transport-sim", "agent", "interface"].map(
  (x) => `@sattel/${x}`,
);

let scratch: string;
let packed: ReturnType<typeof pack>;
let everything: string;
let typeErrors: string;
const installed = (name) => join(everything, "node_modules", name);
const tarballsOf = (names) =>
  packed.filter(({ manifest }) => names.includes(manifest.name)).map((x) => x.tarball);
const compiled = (file) => join(everything, "examples/dist", file);
const entryPointsOf = ({ name, exports }) =>
  Object.keys(exports).flatMap((path) => (exports[path].types ? [name + path.slice(1)] : []));

/** A README's code blocks, each with the name that it is compiled under. */
function blocksOf(folder, label) {
  return examplesIn(join(folder, "README.md")).map((code, index) => {
    const isTest = code.includes("@jest/globals");
    return { code, isTest, file: `readme-${basename(label)}-${index + 1}${isTest ? ".jest.test" : ""}` };
  });
}

/** Compiles the examples, the READMEs' code and every entry point's types, and resolves with the errors. */
async function compileExamples() {
  const folder = join(everything, "examples");
  cpSync(join(root, "examples"), folder, { recursive: true });
  const manifests = packed.map(({ manifest }) => manifest);
  const blocks = [
    ...blocksOf(root, "root"),
    ...manifests.flatMap(({ name }) => blocksOf(installed(name), name)),
  ];
  for (const { file, code } of blocks) writeFileSync(join(folder, `${file}.ts`), code);
  const imports = manifests.flatMap(entryPointsOf).map((entry) => `import type {} from "${entry}";\n`);
  writeFileSync(join(folder, "entry-points.ts"), imports.join(""));
  return runIn(everything, ["npx", "tsc", "-p", folder]).then(() => "", String);
}

async function expectCustomStackToRun(folder) {
  const { stdout } = await runExample(read(compiled("custom-stack.js")), folder);
  expect(stdout.trimEnd().split("\n").at(-1)).toBe("Simulated: 10 images of 16 x 28");
}

beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), "sattel-packed-"));
  for (const { folder } of packages()) {
    mkdirSync(join(folder, "dist"), { recursive: true });
    writeFileSync(join(folder, STALE), "");
  }
  packed = pack(scratch);
  const tarballs = packed.map(({ tarball }) => tarball);
  everything = await installIn(join(scratch, "everything"), [...tarballs, ...USER_TOOLS]);
  typeErrors = await compileExamples();
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each(packages().map(({ manifest }) => [manifest.name, manifest]))("%s", (name, manifest) => {
  it("ships its README, the licence, and only what it needs", async () => {
    const { tarball } = packed.find((found) => found.manifest.name === name);
    const files = (await exec("tar", ["-tzf", tarball])).stdout.replace(/^package\//gm, "").split("\n");
    const isNeeded =
      /^(dist\/.*\.(c?js|json|d\.ts|map)|dist\/bundle\/licenses\.md|src\/.*\.(ts|json)|dist\/page\/.*|bin\/.*|systemd\/.*|.*\.schema\.json|)$/;
    expect(files.filter((file) => !isNeeded.test(file) && file !== "CHANGELOG.md").sort()).toEqual([
      "LICENSE",
      "README.md",
      "package.json",
    ]);
    expect(files).not.toContain(STALE);
    expect(read(installed(name), "LICENSE")).toBe(read(root, "LICENSE"));
  });

  it("has a README whose example runs", async () => {
    const programs = blocksOf(installed(name), name).filter(({ isTest }) => !isTest);
    expect(programs).not.toEqual([]);
    for (const { file } of programs) {
      expect((await runExample(read(compiled(`${file}.js`)), everything)).stdout).toMatch(/\S/);
    }
  });

  it("loads at every entry point", async () => {
    const entries = entryPointsOf(manifest);
    const code = entries.map((entry) => `console.log(Object.keys(await import("${entry}")).length);`);
    const { stdout } = await runExample(code.join("\n"), everything);
    expect(stdout).toMatch(new RegExp(`^([1-9]\\d*\n){${entries.length}}$`));
  });
});

it("the examples, the READMEs' code and the packages' types compile under strict TypeScript 5", () => {
  expect(typeErrors).toBe("");
});

describe("simulatedStack()", () => {
  it("runs in vitest", async () => {
    const { stdout } = await runIn(everything, ["npx", "vitest", "run", "testing/vitest.test.ts"]);
    expect(stdout).toMatch(/Tests +1 passed \(1\)/);
  });

  it("runs in node:test", async () => {
    const { stdout } = await runIn(everything, [
      "node",
      "--test",
      "--test-reporter=tap",
      compiled("testing/node.test.js"),
    ]);
    expect(stdout).toContain("# pass 1\n");
  });

  it("runs in Jest, with the set-up in the simulator's README", async () => {
    const [, setUp] = /^```json\n(.*?"jest".*?)^```$/ms.exec(
      read(installed("@sattel/transport-sim"), "README.md"),
    );
    writeFileSync(join(everything, "package.json"), setUp);
    const { stderr } = await runIn(everything, ["npm", "test", "--", "jest.test.js"]);
    expect(stderr).toMatch(/Tests: +2 passed, 2 total/);
  });
});

it("a stack trace leads to the shipped source", async () => {
  const code = 'import { parseProfile } from "@sattel/protocol"; parseProfile({});';
  await expect(
    runIn(everything, ["node", "--enable-source-maps", "--input-type=module", "--eval", code]),
  ).rejects.toThrow(/@sattel\/protocol\/src\/profile\/[\w-]+\.ts:\d+/);
});

it("npm pack in a package's folder names the command that packs it", async () => {
  await expect(runIn(join(root, "packages/agent"), ["npm", "pack", "--dry-run"])).rejects.toThrow(
    "npm run pack -- agent",
  );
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
  const folder = await installIn(join(scratch, "custom"), tarballsOf(FIVE_LAYERS));
  await expectCustomStackToRun(folder);

  const { "": _project, ...tree } = JSON.parse(read(folder, "package-lock.json")).packages;
  expect(Object.keys(tree).sort()).toEqual(
    [...FIVE_LAYERS, "valibot"].map((x) => `node_modules/${x}`).sort(),
  );
  expect(Object.values(tree).filter(({ hasInstallScript }) => hasInstallScript)).toEqual([]);
  const files = readdirSync(join(folder, "node_modules"), { recursive: true });
  expect(files.filter((file) => /\.(node|gyp|wasm|so|dll|dylib)$/.test(file))).toEqual([]);
});

describe("a patch to @sattel/transport, released from a fresh clone", () => {
  const NAME = "@sattel/transport";
  let clone: string;
  let tarball: string;

  beforeAll(async () => {
    clone = join(scratch, "clone");
    await exec("git", ["clone", "--quiet", root, clone]);
    const pending = readdirSync(join(clone, ".changeset")).filter((file) => file.endsWith(".md"));
    for (const file of pending) rmSync(join(clone, ".changeset", file));
    writeFileSync(join(clone, ".changeset/patch.md"), `---\n"${NAME}": patch\n---\n\nCorrects a message.\n`);
    await runIn(clone, ["npm", "run", "release:version"]);
    const { stdout } = await runIn(clone, ["npm", "run", "--silent", "pack", "--", "transport"]);
    tarball = stdout.trim();
  });

  it("raises that package alone", async () => {
    const { stdout } = await exec("git", ["status", "--porcelain", "--", ".", ":!.changeset"], {
      cwd: clone,
    });
    expect(stdout.match(/\S+$/gm).sort()).toEqual([
      "packages/transport/CHANGELOG.md",
      "packages/transport/package.json",
    ]);
    const raised = manifestOf(installed(NAME)).version.replace(/\d+$/, (patch) => Number(patch) + 1);
    expect(basename(tarball)).toBe(`sattel-transport-${raised}.tgz`);
  });

  it("works beside the others' previous versions, as their only copy", async () => {
    const others = tarballsOf(FIVE_LAYERS.filter((name) => name !== NAME));
    const folder = await installIn(join(scratch, "patched"), [tarball, ...others]);
    await expectCustomStackToRun(folder);
    const paths = Object.keys(JSON.parse(read(folder, "package-lock.json")).packages);
    expect(paths.filter((path) => path.endsWith(NAME))).toEqual([`node_modules/${NAME}`]);
    expect(read(folder, "node_modules", NAME, "CHANGELOG.md")).toContain("Corrects a message.");
  });

  it("retries on the errors of a second copy", async () => {
    const folder = await installIn(join(scratch, "two"), [tarball, `previous@file:${tarballsOf([NAME])[0]}`]);
    const code = `
      import { retry } from "${NAME}";
      import { BluetoothError } from "previous";
      let attempts = 0;
      const fail = async () => { throw new BluetoothError("timeout", String(++attempts)); };
      await retry(fail, { attempts: 3 }).catch(() => console.log(attempts));`;
    expect((await runExample(code, folder)).stdout).toBe("3\n");
  });
});
