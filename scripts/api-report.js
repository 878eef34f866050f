// Writes each package's public API to api/, from the built declarations. With --check it only compares.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, posix } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { packages, root } from "./lib/packages.js";

function entryPointsOf({ folder, manifest }) {
  return Object.entries(manifest.exports ?? {})
    .filter(([, target]) => target.types)
    .map(([path, { types }]) => ({
      name: posix.join(manifest.name, path),
      folder,
      file: join(folder, types),
    }));
}

function configFor({ folder, file }, scratch) {
  const compilerOptions = { module: "nodenext", lib: ["es2023"], types: ["node"], skipLibCheck: true };
  const silent = { default: { logLevel: "none" } };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: file,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      apiReport: {
        enabled: true,
        reportFileName: "entry",
        reportFolder: scratch,
        reportTempFolder: join(scratch, "new"),
        // A type that an export mentions can break its users too.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

function declarationsOf(entry, compilerState, scratch) {
  const { succeeded } = Extractor.invoke(configFor(entry, scratch), {
    compilerState,
    localBuild: true,
    messageCallback: (message) => {
      message.handled = message.logLevel !== "error";
    },
  });
  if (!succeeded) throw new Error(`Cannot read the API of ${entry.name}.`);
  const [, code] = /^```ts\n(.*)^```/ms.exec(readFileSync(join(scratch, "entry.api.md"), "utf8"));
  // Notes on release tags and missing comments are no part of the API.
  return code
    .replace(/^ *\/\/ (@public( \(undocumented\))?|\(undocumented\)|\(No @package.*)\n/gm, "")
    .trim();
}

function formatted(name, input) {
  const biome = join(root, "node_modules/@biomejs/biome/bin/biome");
  const args = [biome, "format", `--stdin-file-path=${name}`];
  return execFileSync(process.execPath, args, { cwd: root, input, encoding: "utf8" });
}

function* reports(scratch) {
  const libraries = packages().filter((found) => entryPointsOf(found).length > 0);
  const entries = libraries.flatMap(entryPointsOf);
  const compilerState = CompilerState.create(configFor(entries[0], scratch), {
    additionalEntryPoints: entries.map(({ file }) => file),
  });
  for (const library of libraries) {
    const sections = entryPointsOf(library).map(
      (entry) => `## ${entry.name}\n\n\`\`\`ts\n${declarationsOf(entry, compilerState, scratch)}\n\`\`\`\n`,
    );
    const head = `# The API of ${library.manifest.name}\n\nWritten by \`npm run api\`. Do not edit.\n`;
    const name = `api/${basename(library.folder)}.md`;
    yield { name, text: formatted(name, [head, ...sections].join("\n")) };
  }
}

const scratch = mkdtempSync(join(tmpdir(), "sattel-api-"));
try {
  mkdirSync(join(root, "api"), { recursive: true });
  for (const { name, text } of reports(scratch)) {
    const path = join(root, name);
    if (!process.argv.includes("--check")) writeFileSync(path, text);
    else if (!existsSync(path) || readFileSync(path, "utf8").replaceAll("\r\n", "\n") !== text) {
      console.error(`${name} is stale. Run \`npm run api\`, and review the difference.`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
