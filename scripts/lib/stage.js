// A package's folder is written for the workspace. This lays out the package as its users get it.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { manifestOf, packages, root } from "./packages.js";

/** Resolves to the source in the workspace's own tests and type check. */
const SOURCE_CONDITION = "sattel-source";

function publishedManifest({ scripts, devDependencies, publishConfig, ...manifest }) {
  const versionOf = (name) => packages().find((found) => found.manifest.name === name).manifest.version;
  const publish = (key, value) => {
    if (key === SOURCE_CONDITION) return undefined;
    return value === "workspace:^" ? `^${versionOf(key)}` : value;
  };
  return `${JSON.stringify(manifest, publish, 2)}\n`;
}

/** A link to a file that is not shipped becomes plain text that says where the file is. */
function publishedMarkdown(text, folder, target) {
  return text.replace(/\[([^\]]+)\]\((?!https?:|#)([^)#]+)[^)]*\)/g, (link, label, path) => {
    const file = resolve(folder, path);
    if (!path.startsWith("..") && existsSync(join(target, path))) return link;
    const sibling = packages().find((found) => found.folder === file)?.manifest.name;
    if (sibling) return label.includes(sibling) ? label : `${label} (\`${sibling}\`)`;
    const place = `\`${relative(root, file).replaceAll("\\", "/")}\` in Sattel's repository`;
    return label === `\`${path}\`` ? place : `${label} (${place})`;
  });
}

/** Replaces `target` with the files to publish of the built package in `folder`. */
export function stage(folder, target) {
  const manifest = manifestOf(folder);
  rmSync(target, { recursive: true, force: true });
  for (const entry of manifest.files.filter((pattern) => !pattern.startsWith("!"))) {
    cpSync(join(folder, entry), join(target, entry), { recursive: true });
  }
  cpSync(join(root, "LICENSE"), join(target, "LICENSE"));
  const files = [...manifest.files, "CHANGELOG.md"].filter((entry) => existsSync(join(folder, entry)));
  writeFileSync(join(target, "package.json"), publishedManifest({ ...manifest, files }));
  for (const name of ["README.md", "CHANGELOG.md"].filter((file) => existsSync(join(folder, file)))) {
    writeFileSync(
      join(target, name),
      publishedMarkdown(readFileSync(join(folder, name), "utf8"), folder, target),
    );
  }
}
