// The root's `prepare` script, for `npm install git+URL`. npm packs only the root of a repository, so
// this builds the packages and lays them out in dist/node_modules, where they find each other. npm
// installs the third-party libraries from the root's manifest.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { packages, root } from "./lib/packages.js";
import { pnpm } from "./lib/pnpm.js";
import { stage } from "./lib/stage.js";

function build() {
  // npm has just put its own tree here, without the workspace.
  rmSync(join(root, "node_modules"), { recursive: true, force: true });
  pnpm(["install", "--frozen-lockfile", "--ignore-scripts"]);
  pnpm(["exec", "turbo", "run", "build"]);
}

// `prepare` also runs after every install. Only the run before npm packs is told the package's origin.
if (process.env.npm_package_resolved && process.env.npm_config_user_agent?.startsWith("npm/")) {
  delete process.env.npm_package_resolved;
  build();
  for (const { folder, manifest } of packages())
    stage(folder, join(root, "dist/node_modules", manifest.name));
}
