import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { manifestOf } from "./packages.js";

/** The page is a minified bundle for browsers, and has no source maps. */
const PAGE = "dist/page/";

const stringsIn = (value) =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(stringsIn);

/** Yields what keeps the unpacked tarball in `folder` from standing by itself. */
export function* tarballProblems(folder) {
  const read = (file) => readFileSync(join(folder, file), "utf8");
  function* unshipped(file, paths, embedded = []) {
    for (const [index, path] of paths.entries()) {
      const target = resolve(folder, dirname(file), path);
      if (relative(folder, target).startsWith("..") || !(embedded[index] || existsSync(target))) {
        yield `${file} names ${path}, which is not shipped`;
      }
    }
  }

  const { exports, bin, files } = manifestOf(folder);
  if (exports?.["./package.json"] !== "./package.json") yield "package.json does not export ./package.json";
  const beforeWildcards = (paths) =>
    paths.filter((path) => !path.startsWith("!")).map((path) => path.split("*")[0]);
  yield* unshipped("package.json", beforeWildcards(stringsIn([exports, bin, files])));
  for (const [text] of read("package.json").matchAll(/sattel-source|workspace:|\.\.\/[^\s"]*/g)) {
    yield `package.json has "${text}", which only holds in the workspace`;
  }

  const links = [...read("README.md").matchAll(/(?:\]\(|^\[[^\]]+\]: )(?!https?:|#)([^)#\s]+)/gm)];
  yield* unshipped(
    "README.md",
    links.map(([, path]) => path),
  );

  for (const file of readdirSync(folder, { recursive: true }).map((path) => path.replaceAll("\\", "/"))) {
    if (!file.startsWith("dist/") || file.startsWith(PAGE)) continue;
    if (file.endsWith(".map")) {
      const { sources, sourcesContent } = JSON.parse(read(file));
      yield* unshipped(file, sources, sourcesContent);
    }
    if (!/\.(c?js|d\.ts)$/.test(file)) continue;
    const map = /^\/\/# sourceMappingURL=(.+)$/m.exec(read(file))?.[1];
    yield* map ? unshipped(file, [map]) : [`${file} has no source map`];
  }
}
