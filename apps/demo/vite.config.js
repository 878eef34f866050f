// Bundles btagent with the layers that it needs at once. Node takes far longer to load their 150 files
// one by one. The transports for real devices stay outside, since they load at their first use.
import { readFileSync } from "node:fs";

const BUNDLED_LAYERS = ["agent", "protocol", "transport", "transport-sim"].map((name) => `@sattel/${name}`);

const versionOf = (name) => JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8")).version;
const isOtherLayer = (id) =>
  id.startsWith("@sattel/") && !BUNDLED_LAYERS.some((name) => `${id}/`.startsWith(`${name}/`));

/** bin/btagent.js uses the bundle only while these versions are the installed ones. */
const listLayers = {
  name: "list-layers",
  generateBundle() {
    const source = JSON.stringify(Object.fromEntries(BUNDLED_LAYERS.map((name) => [name, versionOf(name)])));
    this.emitFile({ type: "asset", fileName: "layers.json", source });
  },
};

/** Commander loads child_process for subcommands that are programs. btagent has none, and loading it takes 8 ms. */
const withoutChildProcess = {
  name: "without-child-process",
  enforce: "pre",
  resolveId: (id, importer) =>
    id === "node:child_process" && importer.includes("/commander/") ? "\0empty" : null,
  load: (id) => (id === "\0empty" ? "module.exports = {};" : null),
};

/** The source maps embed other packages' code. It goes by the package's name, since its path is not shipped. */
const embeddedName = (path) =>
  path
    .replaceAll("\\", "/")
    .replace(/^.*\/node_modules\//, "")
    .replace(/^[./]*packages\//, "@sattel/");

export default {
  plugins: [listLayers, withoutChildProcess],
  ssr: { noExternal: true },
  build: {
    ssr: "dist/btagent.js",
    outDir: "dist/bundle",
    license: { fileName: "licenses.md" },
    sourcemap: true,
    rolldownOptions: {
      external: isOtherLayer,
      output: {
        format: "cjs",
        entryFileNames: "[name].cjs",
        chunkFileNames: "[name]-[hash].cjs",
        sourcemapPathTransform: embeddedName,
      },
    },
  },
};
