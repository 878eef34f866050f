import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";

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

const packages = fileURLToPath(new URL("../packages", import.meta.url));

function importsOf(folder) {
  const source = join(packages, folder, "src");
  return readdirSync(source, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => {
      const text = readFileSync(join(source, file), "utf8");
      return [...text.matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm)].map(([, specifier]) => ({
        file: file.replaceAll("\\", "/"),
        specifier,
        target: relative(join(packages, folder), resolve(source, dirname(file), specifier)).replaceAll(
          "\\",
          "/",
        ),
      }));
    });
}

const layerOf = (name) => /^@sattel\/([^/]+)/.exec(name)?.[1];

describe.each(readdirSync(packages))("@sattel/%s", (folder) => {
  const manifest = JSON.parse(readFileSync(join(packages, folder, "package.json"), "utf8"));
  const declared = Object.keys({
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
  });
  const imports = importsOf(folder);
  const local = imports.filter(({ specifier }) => specifier.startsWith("."));

  it("depends only on the layers that it may", () => {
    expect(MAY_IMPORT[folder]).toEqual(expect.arrayContaining(declared.map(layerOf).filter(Boolean)));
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
