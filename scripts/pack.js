// npm run pack -- [PACKAGE...] [--out FOLDER]: packs the named packages, or all, and prints the tarballs' paths.
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { pack } from "./lib/pack.js";
import { packages } from "./lib/packages.js";
import { pnpm } from "./lib/pnpm.js";

/** A package goes by its name, its folder's name or its folder's path. */
function packageCalled(word) {
  const found = packages().find(
    ({ folder, manifest }) => manifest.name === word || basename(folder) === basename(word),
  );
  if (found) return found;
  const names = packages().map(({ manifest }) => manifest.name);
  throw new Error(`There is no package "${word}" to pack. Choose from ${names.join(", ")}.`);
}

try {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { out: { type: "string" } } });
  const chosen = positionals.length > 0 ? positionals.map(packageCalled) : packages();
  pnpm(["install", "--frozen-lockfile"]);
  // npm runs scripts in the root, and keeps the caller's folder in INIT_CWD.
  const destination = resolve(process.env.INIT_CWD ?? ".", values.out ?? ".");
  for (const { tarball } of pack(destination, chosen)) console.log(tarball);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
