#!/usr/bin/env node
// The bundle starts faster, but holds its own copies of some layers. Once one of those has been updated
// alone, the installed layers are used in its place.
const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);

function isInstalled([name, version]) {
  try {
    return require(`${name}/package.json`).version === version;
  } catch {
    return false;
  }
}

const isCurrent = Object.entries(require("../dist/bundle/layers.json")).every(isInstalled);
await import(isCurrent ? "../dist/bundle/btagent.js" : "../dist/btagent.js");
