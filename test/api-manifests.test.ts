import { expect, it } from "vitest";
import { manifestOf, packages, root } from "../scripts/lib/packages.js";

const manifests = packages().map(({ manifest }) => manifest);

it.each(["dependencies", "optionalDependencies"])(
  "the root repeats all %s, for installs from git",
  (kind) => {
    const thirdParty = (manifest) =>
      Object.entries(manifest[kind] ?? {})
        .filter(([name]) => !name.startsWith("@sattel/"))
        .map(([name, range]) => `${name}@${range}`);
    expect(thirdParty(manifestOf(root)).sort()).toEqual([...new Set(manifests.flatMap(thirdParty))].sort());
  },
);

it("the root's manifest has nothing that npm cannot read", () => {
  expect(JSON.stringify(manifestOf(root))).not.toContain("workspace:");
});

it.each(manifests)("$name has keywords, and is packed from a clean build", (manifest) => {
  expect(manifest.keywords).toContain("sattel");
  expect(manifest.scripts.prepack).toBe("node ../../scripts/prepack.js");
  expect(manifest.publishConfig).toEqual({ directory: ".publish", linkDirectory: false });
  expect(manifest.scripts.build).toMatch(/^node \S+\/clean\.js && /);
});
