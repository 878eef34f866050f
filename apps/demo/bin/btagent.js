#!/usr/bin/env node
// The bundle starts faster, but holds its own copies of some layers. Once one of those has been updated
// alone, the installed layers are used in its place. This file is CommonJS, which Node starts sooner.
const { existsSync } = require("node:fs");

function isInstalled([name, version]) {
  // By path, because resolving a package's `exports` would load Node's ES module resolver.
  const manifest = module.paths.map((folder) => `${folder}/${name}/package.json`).find(existsSync);
  return manifest !== undefined && require(manifest).version === version;
}

if (Object.entries(require("../dist/bundle/layers.json")).every(isInstalled))
  require("../dist/bundle/btagent.cjs");
else import("../dist/btagent.js");
