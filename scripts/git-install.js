// The root's `prepare` script, for `npm install git+URL`. npm packs only the root of a repository, so
// this builds the packages and lays them out in dist/node_modules, where they find each other. npm
// installs the third-party libraries from the root's manifest.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { packages, root } from "./lib/packages.js";
import { pnpm } from "./lib/pnpm.js";

function build() {
  // npm has just put its own tree here, without the workspace.
  rmSync(join(root, "node_modules"), { recursive: true, force: true });
  pnpm(["install", "--frozen-lockfile", "--ignore-scripts"]);
  pnpm(["exec", "turbo", "run", "build"]);
}

function layOut({ folder, manifest }) {
  for (const entry of ["package.json", "README.md", ...manifest.files]) {
    const target = join(root, "dist", "node_modules", manifest.name, entry);
    if (!entry.startsWith("!")) cpSync(join(folder, entry), target, { recursive: true });
  }
}

// `prepare` also runs after every install. Only the run before npm packs is told the package's origin.
if (process.env.npm_package_resolved && process.env.npm_config_user_agent?.startsWith("npm/")) {
  delete process.env.npm_package_resolved;
  build();
  packages().forEach(layOut);
}
