import Database from "libsql";
import { StoreError } from "../library/store.ts";

/** Booleans and `undefined` are left out, because libsql aborts the process if it is given one. */
type Parameter = string | number | Uint8Array | null;

const CAUSES: Readonly<Record<string, string>> = {
  FULL: "cannot grow, because the disk is full. Free some space and try again; nothing stored is harmed",
  IOERR: "cannot be read or written. The disk may be full or faulty",
  BUSY: "is in use by another program. Stop the other server, or give this one a data folder of its own",
  NOTADB: "is not a Sattel database. Move it away, or choose another data folder",
  CORRUPT: "is damaged. Restore it from a backup, or move it away to start afresh",
  READONLY: "cannot be written. Check the permissions of the file and its folder",
  CANTOPEN: "cannot be opened. Check the permissions of the file and its folder",
};

export function refusal(file: string, code: string, otherwise = "cannot be used"): StoreError {
  return new StoreError(`${file} ${CAUSES[code] ?? otherwise}.`, code === "FULL");
}

/** One libsql connection. It caches prepared statements, and turns SQLite's errors into plain messages. */
export class SqliteConnection {
  readonly #file: string;
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();
  #closed = false;

  /** `name` is the file name to use in error messages. */
  constructor(file: string, name: string = file) {
    this.#file = name;
    try {
      this.#database = new Database(file);
    } catch {
      throw refusal(name, "CANTOPEN");
    }
  }

  exec(sql: string): void {
    this.#guarded(() => this.#database.exec(sql));
  }

  /** Blobs come as `ArrayBuffer`s. */
  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.#guarded(() => this.#prepared(sql).all(parameters) as Row[]);
  }

  /** Returns the first row. It avoids libsql's `get`, which adds a key of its own to the row. */
  one<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return this.all<Row>(sql, ...parameters)[0];
  }

  number(sql: string, ...parameters: Parameter[]): number {
    return Number(Object.values(this.one<object>(sql, ...parameters) ?? {})[0]);
  }

  /** Returns the id of an inserted row. */
  run(sql: string, ...parameters: Parameter[]): number {
    return this.#guarded(() => Number(this.#prepared(sql).run(parameters).lastInsertRowid));
  }

  /** A nested call becomes part of the outer transaction. */
  transaction<T>(work: () => T): T {
    if (this.#inTransaction) return work();
    this.exec("BEGIN IMMEDIATE");
    try {
      const result = work();
      this.exec("COMMIT");
      return result;
    } catch (error) {
      // On a full disk SQLite has rolled back by itself, and a second rollback would hide the cause.
      if (this.#inTransaction) this.exec("ROLLBACK");
      throw error;
    }
  }

  /** A transaction that is not synced to disk. The next ordinary transaction syncs its changes too. */
  unsyncedTransaction<T>(work: () => T): T {
    if (this.#inTransaction) return work();
    this.exec("PRAGMA synchronous = NORMAL");
    try {
      return this.transaction(work);
    } finally {
      this.exec("PRAGMA synchronous = FULL");
    }
  }

  close(): void {
    if (this.#closed) return;
    // libsql keeps the file open until its statements are garbage-collected, so release the lock explicitly.
    for (const sql of ["journal_mode = DELETE", "locking_mode = NORMAL", "schema_version"]) {
      try {
        this.exec(`PRAGMA ${sql}`);
      } catch {
        // On a full disk the write-ahead log remains for the next start, and the lock remains until the
        // statements are garbage-collected.
      }
    }
    this.abandon();
  }

  /** Closes the connection without writing anything to the file. */
  abandon(): void {
    this.#closed = true;
    this.#statements.clear();
    this.#database.close();
  }

  get #inTransaction(): boolean {
    return this.#guarded(() => this.#database.inTransaction);
  }

  #prepared(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #guarded<T>(work: () => T): T {
    if (this.#closed) throw new StoreError(`${this.#file} is closed.`);
    try {
      return work();
    } catch (error) {
      const { code = "", message } = error as Error & { code?: string };
      throw refusal(this.#file, code.split("_")[1] ?? "", `cannot be used: ${message}`);
    }
  }
}
