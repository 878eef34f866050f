// Starts a package's build. tsc never deletes, so the output of a removed source would ship.
import { rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
