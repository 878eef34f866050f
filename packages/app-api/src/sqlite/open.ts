import { accessSync, chmodSync, constants, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { asyncDisposable } from "../disposable.ts";
import { type Store, StoreError } from "../library/store.ts";
import { SqliteConnection } from "./connection.ts";
import { inspect } from "./inspect.ts";
import { APPLICATION_ID, MIGRATIONS } from "./migrations.ts";
import { fittingTable, recordingTable, riderTable, textTable } from "./records.ts";
import { takeTables } from "./takes.ts";

export interface StoreOptions {
  /** Caps the file's size. A write beyond it fails as it would on a full disk. */
  readonly maxBytes?: number | undefined;
}

/** Rebuilding a larger file would stall the server. */
const MAX_VACUUM_BYTES = 64 * 2 ** 20;

/** Opens or creates the database, and keeps it locked until `close`. Throws `StoreError`. */
export function openStore(file: string, { maxBytes }: StoreOptions = {}): Store & AsyncDisposable {
  const db = new SqliteConnection(file === ":memory:" ? file : prepared(resolve(file)));
  try {
    // The order matters: if the write-ahead log is opened in exclusive mode, the lock can never be released.
    db.exec(`
      PRAGMA journal_mode = WAL;
      PRAGMA schema_version;
      PRAGMA locking_mode = EXCLUSIVE;
      PRAGMA synchronous = FULL;
      PRAGMA fullfsync = ON;
      PRAGMA foreign_keys = ON;
      PRAGMA secure_delete = ON;
      PRAGMA temp_store = MEMORY;
    `);
    db.transaction(() => migrate(db));
    if (maxBytes !== undefined) {
      db.exec(`PRAGMA max_page_count = ${Math.ceil(maxBytes / db.number("PRAGMA page_size"))}`);
    }
  } catch (error) {
    db.close();
    throw error;
  }
  return asyncDisposable<Store>({
    takes: takeTables(db),
    riders: riderTable(db),
    fittings: fittingTable(db),
    recordings: recordingTable(db),
    masks: textTable(db, "masks"),
    settings: textTable(db, "settings"),
    transaction: (work) => db.transaction(work),
    scrub: () => scrub(db),
    close: () => db.close(),
  });
}

function prepared(file: string): string {
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    accessSync(dirname(file), constants.W_OK);
    // SQLite gives the write-ahead log the same permissions as this file.
    if (!existsSync(file)) writeFileSync(file, "", { flag: "a", mode: 0o600 });
    accessSync(file, constants.R_OK | constants.W_OK);
    inspect(file);
    chmodSync(file, 0o600);
    return file;
  } catch (error) {
    if (error instanceof StoreError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    throw new StoreError(`${file} cannot be written (${code}). Choose a data folder that you may write to.`);
  }
}

function migrate(db: SqliteConnection): void {
  const steps = MIGRATIONS.slice(db.number("PRAGMA user_version"));
  if (steps.length === 0) return;
  for (const step of steps) db.exec(step);
  db.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${MIGRATIONS.length}`);
}

/**
 * `secure_delete` has zeroed the deleted rows and freed pages. This removes the copies that may remain in the
 * write-ahead log and in the unused parts of other pages.
 */
function scrub(db: SqliteConnection): void {
  db.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  const pages = db.number("PRAGMA page_count") - db.number("PRAGMA freelist_count");
  if (pages * db.number("PRAGMA page_size") > MAX_VACUUM_BYTES) return;
  try {
    db.exec("VACUUM");
  } catch (error) {
    // Users delete things to free a full disk, so deleting must not fail for lack of space.
    if (!(error instanceof StoreError && error.diskFull)) throw error;
  }
  db.exec("PRAGMA wal_checkpoint(TRUNCATE)");
}
