import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { packages, workspaces } from "./packages.js";
import { pnpm } from "./pnpm.js";

const filtersFor = (chosen) => chosen.map(({ manifest }) => `--filter=${manifest.name}`);

/** Builds the packages and what they need, then runs a pnpm command that packs them. */
export function onFreshBuild(chosen, args, options) {
  const builtIn = workspaces().filter(
    ({ manifest }) =>
      manifest.private && chosen.some((host) => host.manifest.devDependencies?.[manifest.name]),
  );
  // turbo restores a cached build over whatever is there, so the output of a removed source would ship.
  for (const { folder } of [...chosen, ...builtIn])
    rmSync(join(folder, "dist"), { recursive: true, force: true });
  pnpm(["exec", "turbo", "run", "build", ...filtersFor(chosen)], options);
  pnpm(["--recursive", ...filtersFor(chosen), ...args], { ...options, env: { SATTEL_FRESHLY_BUILT: "1" } });
}

/** Packs packages into `destination`, and returns each with the path of its tarball. */
export function pack(destination, chosen = packages()) {
  mkdirSync(destination, { recursive: true });
  onFreshBuild(chosen, ["pack", "--pack-destination", destination], { quiet: true });
  return chosen.map((found) => {
    const { name, version } = found.manifest;
    return {
      ...found,
      tarball: join(destination, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`),
    };
  });
}
