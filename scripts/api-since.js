// npm run api:since -- COMMIT: lists what may break a program written against COMMIT, and leaves out plain additions.
// It fails if an export is gone. Whether a changed line is compatible is for the reader to judge.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./lib/packages.js";

const DECLARATION = /^(?:export )?(?:abstract )?(?:class|interface|type|function|const|namespace) (\w+)/;
const NOT_API = /^($|\/\/|\/?\*|```|import )/;
const REQUIRED_MEMBER = /^(readonly )?[\w[\].]+[:(<]/;

const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8", stdio: "pipe" });

/** Maps "entry point: name" to the lines of that declaration in a report. */
function declarationsIn(report) {
  const declarations = new Map();
  for (const section of report.split(/^## /m).slice(1)) {
    const [entry, ...lines] = section.split(/\r?\n/);
    let current = [];
    for (const line of lines.filter((text) => !NOT_API.test(text.trim()))) {
      const name = DECLARATION.exec(line)?.[1];
      if (name) {
        current = declarations.get(`${entry}: ${name}`) ?? [];
        declarations.set(`${entry}: ${name}`, current);
      }
      current.push(line.trim());
    }
  }
  return declarations;
}

/** A new required member breaks the programs that implement an interface. */
function changesBetween(before, now) {
  const removed = before.filter((line) => !now.includes(line) && !now.includes(`export ${line}`));
  const added = now.filter((line) => !before.includes(line));
  const required = /\binterface /.test(now[0]) ? added.filter((line) => REQUIRED_MEMBER.test(line)) : [];
  return [
    ...removed.map((line) => `- ${line}`),
    ...(removed.length > 0 ? added : required).map((line) => `+ ${line}`),
  ];
}

function compareWith(commit) {
  // A type that several entry points mention is in the report several times.
  const shown = new Set();
  for (const file of git("ls-tree", "--name-only", commit, "api/").trim().split("\n")) {
    const now = declarationsIn(existsSync(join(root, file)) ? readFileSync(join(root, file), "utf8") : "");
    for (const [name, before] of declarationsIn(git("show", `${commit}:${file}`))) {
      if (before[0].startsWith("export ") && !now.get(name)?.[0].startsWith("export ")) {
        console.error(`${name} is no longer exported.`);
        process.exitCode = 1;
      } else if (now.has(name)) {
        const changes = changesBetween(before, now.get(name)).join("\n  ");
        if (changes && !shown.has(changes)) console.log(`${name}\n  ${changes}`);
        shown.add(changes);
      }
    }
  }
}

try {
  if (!process.argv[2]) throw new Error("Name the release's tag or commit: npm run api:since -- COMMIT");
  compareWith(process.argv[2]);
} catch (error) {
  console.error(error.stderr?.trim() ?? error.message);
  process.exitCode = 1;
}
