import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { executable } from "../support/programs.ts";
import { ensureDebianPackages } from "./support/debian.ts";

it("a Tcl client drives btagent through scan, notify, stop and quit", () => {
  ensureDebianPackages("tcl");
  const client = fileURLToPath(new URL("velobox-client.tcl", import.meta.url));
  const agent = [process.execPath, executable("btagent"), "--transport", "sim"];
  expect(execFileSync("tclsh", [client, ...agent], { encoding: "utf8" })).toBe(
    "found SmartCover-SIM\n10 images of 448 values\ndisconnected\nexited\n",
  );
});
