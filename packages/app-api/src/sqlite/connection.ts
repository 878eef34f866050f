import Database from "libsql";
import { StoreError } from "../library/store.ts";

/** libsql ends the process over a boolean or `undefined`. */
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

/** One libsql connection, with its statements cached and its errors put plainly. */
export class SqliteConnection {
  readonly #file: string;
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();
  #closed = false;

  /** `name` is the file that errors speak of. */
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

  /** libsql's own `get` adds a key to the row. */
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

  /** Inside another transaction, it is part of that one. */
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

  /** A transaction that does not wait for the disk. The next ordinary one takes it along. */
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
    // libsql keeps the file open until its statements are garbage-collected, so the lock is given up by hand.
    for (const sql of ["journal_mode = DELETE", "locking_mode = NORMAL", "schema_version"]) {
      try {
        this.exec(`PRAGMA ${sql}`);
      } catch {
        // On a full disk the log stays for the next start, and the lock until the statements are collected.
      }
    }
    this.abandon();
  }

  /** Closes without a write. */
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
