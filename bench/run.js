// npm run bench [NAME…]: measures each work beside its baseline, one after another, each in a fresh process.
// A benchmark is a file here that prints its rows with `report`, and its own progress on standard error.
import { spawnSync } from "node:child_process";
import { cpus, release, totalmem, type } from "node:os";
import { fileURLToPath } from "node:url";

const BENCHMARKS = [
  "image-path",
  "radio-cpu",
  "radio-cpu-noble",
  "serial",
  "latency",
  "fan-out",
  "soak",
  "scaling",
  "read-files",
  "start-up",
  "page",
];
const DEADLINE_MS = 20 * 60_000;

const chosen = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = chosen.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}. There are: ${BENCHMARKS.join(", ")}`);
  process.exit(2);
}

function rowsOf(name) {
  const { status, stdout } = spawnSync(
    process.execPath,
    ["--expose-gc", fileURLToPath(new URL(`${name}.js`, import.meta.url))],
    {
      cwd: fileURLToPath(new URL("..", import.meta.url)),
      stdio: ["ignore", "pipe", "inherit"],
      encoding: "utf8",
      timeout: DEADLINE_MS,
    },
  );
  const rows = stdout.split("\n").flatMap((line) => (line.startsWith("{") ? [JSON.parse(line)] : []));
  if (status === 0 && rows.length > 0) return rows;
  process.exitCode = 1;
  return [...rows, { work: name, baseline: "", measured: "It could not run", target: "", holds: false }];
}

console.log(
  `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${release()}, Node ${process.version}\n`,
);
console.log("| Work | Baseline | Sattel | Target | Holds |\n| --- | --- | --- | --- | --- |");
for (const name of chosen) {
  for (const { work, baseline, measured, target, holds } of rowsOf(name)) {
    console.log(`| ${[work, baseline, measured, target, holds ? "yes" : "**miss**"].join(" | ")} |`);
  }
}
