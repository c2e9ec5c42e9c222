import type { Database } from "./database.js";

/** Reads and replaces an account's pacing state under the write lock, so that every process sees one sequence. */
export function updatePace(db: Database, account: string, change: (state: string | undefined) => string): void {
  db.write(() => {
    const before = db.sql<{ state: string }>("SELECT state FROM pace WHERE account = ?").get(account)?.state;
    const after = change(before);
    if (after !== before) db.sql("INSERT OR REPLACE INTO pace (account, state) VALUES (?, ?)").run(account, after);
  });
}
