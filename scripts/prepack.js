// Every package's `prepack` script. pnpm then packs or publishes the folder named by `publishConfig.directory`.
import { execSync } from "node:child_process";
import { basename } from "node:path";
import { manifestOf } from "./lib/packages.js";
import { stage } from "./lib/stage.js";

const folder = process.cwd();

// npm ignores that setting, and would leave `workspace:` ranges that nobody can install.
if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  console.error(`Pack this package with \`npm run pack -- ${basename(folder)}\` in the repository's root.`);
  process.exit(1);
}

if (!process.env.SATTEL_FRESHLY_BUILT) execSync("npm run build", { stdio: ["ignore", 2, 2] });
stage(folder, manifestOf(folder).publishConfig.directory);
