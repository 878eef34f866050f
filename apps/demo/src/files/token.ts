import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isLoopback } from "@sattel/app-api/server";
import { fileError } from "../cli/user-error.ts";

/** The token that was given or, beyond loopback, one that is made once and kept, so that bookmarks last. */
export function chooseToken(
  given: string | false | undefined,
  host: string,
  dataFolder: string,
): string | false | undefined {
  if (given !== undefined || isLoopback(host)) return given;
  const path = join(dataFolder, "token");
  try {
    if (!existsSync(path)) writeFileSync(path, `${randomBytes(18).toString("base64url")}\n`, { mode: 0o600 });
    return readFileSync(path, "utf8").trim();
  } catch (error) {
    throw fileError("keep the token in", path, error);
  }
}
