import { execFileSync, spawnSync } from "node:child_process";

const isInstalled = (name) =>
  spawnSync("dpkg-query", ["-Wf", `\${db:Status-Status}`, name], { encoding: "utf8" }).stdout === "installed";

function aptGet(...args) {
  const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
  const [program, ...rest] = process.getuid?.() === 0 ? command : ["sudo", ...command];
  execFileSync(program, rest, { stdio: ["ignore", "ignore", "inherit"], timeout: 900_000 });
}

/** Installs those of the Debian packages that are missing. */
export function ensureDebianPackages(...names) {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  aptGet("update");
  aptGet("install", "--no-install-recommends", ...missing);
}
