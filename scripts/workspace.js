// Prepares a clone that has only Node and npm: `install` fetches the pinned pnpm and the dependencies,
// and `build` also builds every package.
import { pnpm } from "./lib/pnpm.js";

try {
  pnpm(["install", "--frozen-lockfile"]);
  if (process.argv[2] === "build") pnpm(["exec", "turbo", "run", "build"]);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
