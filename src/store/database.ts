import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Sqlite from "better-sqlite3";
import { EarshotError, messageOf, systemCodeOf } from "../domain/errors.js";
import { driverError, storageError } from "./errors.js";
import { MIGRATIONS } from "./migrations.js";

/** "EARS": tells our files from other programs' SQLite files. */
const APPLICATION_ID = 0x45415253;
const LOCK_WAIT_MS = 20_000;

export class Database {
  private readonly statements = new Map<string, Sqlite.Statement>();
  private readonly sqlite: Sqlite.Database;

  constructor(readonly path: string) {
    this.sqlite = connect(path);
    try {
      this.checkFormat();
      this.enableWal();
      this.sqlite.pragma("synchronous = NORMAL");
      this.sqlite.pragma("foreign_keys = ON");
      this.sqlite.pragma("cache_size = -8000");
      if (this.version < MIGRATIONS.length) this.migrate();
    } catch (error) {
      this.sqlite.close();
      throw storageError(error, path) ?? error;
    }
  }

  get version(): number {
    return Number(this.sqlite.pragma("user_version", { simple: true }));
  }

  /** The prepared statement for `source`, compiled once. */
  sql<Row = unknown>(source: string): Sqlite.Statement<unknown[], Row> {
    const statement = this.statements.get(source) ?? this.sqlite.prepare(source);
    this.statements.set(source, statement);
    return statement as Sqlite.Statement<unknown[], Row>;
  }

  /** Takes the write lock first: a read that upgrades to a write fails at once instead of waiting its turn. */
  write<T>(work: () => T): T {
    return this.sqlite.transaction(work).immediate();
  }

  /** "ok", or the first thing that SQLite finds wrong. */
  check(): string {
    return String(this.sqlite.pragma("quick_check", { simple: true }));
  }

  close(): void {
    this.sqlite.close();
  }

  /** Runs before anything is written, so that a file we do not understand is left untouched. */
  private checkFormat(): void {
    const found = this.sql<{ version: number; owner: number; tables: number }>(
      `SELECT user_version AS version, application_id AS owner, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_user_version, pragma_application_id`,
    ).get();
    if (found && found.version > MIGRATIONS.length) {
      throw new EarshotError(
        "storage_error",
        `The database ${this.path} is from a newer version of Earshot (format ${found.version}; this one reads up to ${MIGRATIONS.length}), and was left as it is.`,
        "Upgrade Earshot, or point EARSHOT_DB at another file.",
      );
    }
    if (found && found.tables > 0 && found.owner !== APPLICATION_ID) {
      throw new EarshotError(
        "storage_error",
        `The database ${this.path} belongs to another program, and was left as it is.`,
        "Point EARSHOT_DB at another file.",
      );
    }
  }

  /** SQLite does not wait for the lock that this switch needs, so processes that start together retry. */
  private enableWal(): void {
    const giveUpAt = Date.now() + LOCK_WAIT_MS;
    for (;;) {
      try {
        this.sqlite.pragma("journal_mode = WAL");
        return;
      } catch (error) {
        if (!systemCodeOf(error).startsWith("SQLITE_BUSY") || Date.now() > giveUpAt) throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + Math.random() * 20);
      }
    }
  }

  private migrate(): void {
    this.write(() => {
      // Another process may have migrated while this one waited for the lock.
      this.checkFormat();
      for (const migration of MIGRATIONS.slice(this.version)) this.sqlite.exec(migration);
      this.sqlite.pragma(`application_id = ${APPLICATION_ID}`);
      this.sqlite.pragma(`user_version = ${MIGRATIONS.length}`);
    });
  }
}

function connect(path: string): Sqlite.Database {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw new EarshotError(
      "storage_error",
      `The folder for the database ${path} cannot be made (${messageOf(error)}).`,
      "Point EARSHOT_DB at a writable place.",
    );
  }
  try {
    return new Sqlite(path, { timeout: LOCK_WAIT_MS });
  } catch (error) {
    throw storageError(error, path) ?? driverError(error);
  }
}
