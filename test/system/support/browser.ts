import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { ensureDebianPackages } from "./debian.ts";

/** Starts the Chromium that CHROMIUM names, or else Debian's. */
export function launchBrowser() {
  if (!process.env.CHROMIUM) ensureDebianPackages("chromium", "fonts-dejavu-core");
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}
