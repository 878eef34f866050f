import { statSync } from "node:fs";
import { StoreError } from "../library/store.ts";
import { refusal, SqliteConnection } from "./connection.ts";
import { APPLICATION_ID, MIGRATIONS } from "./migrations.ts";

/** In a larger file, reading every image and result would make each start slow. */
const MAX_FULL_CHECK_BYTES = 256 * 2 ** 20;

/** Throws unless the file is empty, or a sound database of this release or an earlier one. */
export function inspect(file: string): void {
  // Detaching is the one way to have libsql close a file at once.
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

/** False for an empty one. */
function isOurs(probe: SqliteConnection, file: string): boolean {
  const id = probe.number("PRAGMA found.application_id");
  const version = probe.number("PRAGMA found.user_version");
  if (id === 0 && version === 0 && probe.number("SELECT count(*) FROM found.sqlite_schema") === 0) {
    // SQLite takes a file of one byte for an empty one.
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
