import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { root, workspaces } from "../scripts/lib/packages.js";

const MAY_IMPORT = {
  protocol: [],
  transport: [],
  "transport-noble": ["transport"],
  "transport-bluez": ["transport"],
  "transport-serial": ["transport"],
  "transport-sim": ["transport", "protocol"],
  agent: ["transport", "protocol"],
  interface: ["protocol"],
  "app-api": ["interface", "protocol", "pressure"],
  pressure: ["protocol"],
  capture: ["transport", "protocol"],
  mqtt: ["app-api", "devices"],
  devices: ["transport", "transport-sim"],
};

/** What the page may import, except for their entry points that need Node. */
const RUNS_IN_A_BROWSER = [
  "protocol",
  "transport",
  "transport-sim",
  "transport-web",
  "agent",
  "interface",
  "app-api",
  "pressure",
  "capture",
  "devices",
];
const NEEDS_NODE = /^node:|^@sattel\/[^/]+\/(node|server|sqlite)$/;
const IMPORT = /^(?:import|export) (type )?(?:[^;"]*? from )?"([^"]+)"|\bimport\("([^"]+)"/gm;

function importsOf(folder) {
  const source = join(folder, "src");
  return readdirSync(source, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) =>
      [...readFileSync(join(source, file), "utf8").matchAll(IMPORT)].map(([, type, named, loaded]) => ({
        file: file.replaceAll("\\", "/"),
        specifier: named ?? loaded,
        isTypeOnly: type !== undefined,
        target: relative(folder, resolve(source, dirname(file), named ?? loaded)).replaceAll("\\", "/"),
      })),
    );
}

const layerOf = (name) => /^@sattel\/([^/]+)/.exec(name)?.[1];
const mayImport = { ...MAY_IMPORT, web: RUNS_IN_A_BROWSER, demo: Object.keys(MAY_IMPORT) };

it("@sattel/mqtt imports only types from the other layers", () => {
  const fromLayers = importsOf(join(root, "packages/mqtt")).filter(({ specifier }) => layerOf(specifier));
  expect(fromLayers).not.toEqual([]);
  expect(fromLayers.filter(({ isTypeOnly }) => !isTypeOnly)).toEqual([]);
});

it("the page imports nothing that needs Node", () => {
  const imports = importsOf(join(root, "apps/web"));
  expect(imports.filter(({ specifier, isTypeOnly }) => NEEDS_NODE.test(specifier) && !isTypeOnly)).toEqual(
    [],
  );
});

describe.each(workspaces())("$manifest.name", ({ folder, manifest }) => {
  const declared = Object.keys({
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
  });
  const imports = importsOf(folder);
  const local = imports.filter(({ specifier }) => specifier.startsWith("."));

  it("depends only on the layers that it may", () => {
    expect(mayImport[basename(folder)]).toEqual(
      expect.arrayContaining(declared.map(layerOf).filter(Boolean)),
    );
  });

  it("imports only what it declares", () => {
    const isDeclared = (specifier) => declared.some((name) => `${specifier}/`.startsWith(`${name}/`));
    expect(
      imports.filter(({ specifier }) => !/^(\.|node:)/.test(specifier) && !isDeclared(specifier)),
    ).toEqual([]);
  });

  it("reaches into no other package's files", () => {
    expect(local.filter(({ target }) => target.startsWith(".."))).toEqual([]);
  });

  it("keeps its Node-only entry point out of its core", () => {
    expect(
      local.filter(({ file, target }) => target.startsWith("src/node/") && !file.startsWith("node/")),
    ).toEqual([]);
  });
});
