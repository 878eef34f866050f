import { statSync } from "node:fs";
import { StoreError } from "../library/store.ts";
import { refusal, SqliteConnection } from "./connection.ts";
import { APPLICATION_ID, MIGRATIONS } from "./migrations.ts";

/**
 * Larger files are only partly checked, because reading every image and result would make each start slow.
 */
const MAX_FULL_CHECK_BYTES = 256 * 2 ** 20;

/** Throws unless the file is empty, or is an undamaged database from this release or an earlier one. */
export function inspect(file: string): void {
  // The file is attached, not opened, because detaching is the only way to make libsql close a file
  // immediately.
  const probe = new SqliteConnection(":memory:", file);
  try {
    probe.run("ATTACH ? AS found", file);
    try {
      if (isOurs(probe, file) && !isSound(probe, file)) throw refusal(file, "CORRUPT");
    } finally {
      probe.exec("DETACH found");
    }
  } finally {
    probe.abandon();
  }
}

/** Returns true for a Sattel database and false for an empty file. Throws for anything else. */
function isOurs(probe: SqliteConnection, file: string): boolean {
  const id = probe.number("PRAGMA found.application_id");
  const version = probe.number("PRAGMA found.user_version");
  if (id === 0 && version === 0 && probe.number("SELECT count(*) FROM found.sqlite_schema") === 0) {
    // SQLite treats a one-byte file as empty, but such a file is somebody else's.
    if (statSync(file).size !== 1) return false;
  }
  if (id !== APPLICATION_ID || version < 1) throw refusal(file, "NOTADB");
  if (version <= MIGRATIONS.length) return true;
  throw new StoreError(
    `${file} is from a newer release of Sattel (schema ${version}; this one knows ${MIGRATIONS.length}). Update Sattel.`,
  );
}

function isSound(probe: SqliteConnection, file: string): boolean {
  const scopes =
    statSync(file).size <= MAX_FULL_CHECK_BYTES ? ["1"] : ["riders", "fittings", "recordings", "takes"];
  return scopes.every(
    (scope) => probe.one<{ quick_check: string }>(`PRAGMA found.quick_check(${scope})`)?.quick_check === "ok",
  );
}
