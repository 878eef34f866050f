// The program that the parent forks. Its arguments are the settings, as JSON, and the parent's pid.
import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { systemClock } from "@sattel/transport";
import type { Request } from "../channel/messages.ts";
import { reportSender } from "../channel/report-pipe.ts";
import { BackendServer } from "../channel/server.ts";
import { NobleBackend } from "../noble/backend.ts";
import type { NobleSettings } from "../noble/load.ts";

const [settings = "", parentPid] = process.argv.slice(2);

const server = new BackendServer(
  new NobleBackend(JSON.parse(settings) as NobleSettings, systemClock),
  reportSender(),
  systemClock,
);

function leave(): void {
  void server.close().finally(() => process.exit(0));
}

process.on("message", (request: Request) => server.receive(request));
process.on("disconnect", leave);
// The parent may have left while the modules above were loading.
if (!process.connected) leave();

// A service manager signals every process at once, and the parent still needs this one to clean up.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
// Without a parent nobody reads these.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

// The parent reports the last line as the reason.
process.on("uncaughtException", (error) => {
  try {
    writeSync(2, `${error?.stack}\n${String(error).split("\n")[0]}\n`);
  } finally {
    process.exit(1);
  }
});

new Worker(new URL("./orphan-guard.js", import.meta.url), { workerData: Number(parentPid) }).unref();
