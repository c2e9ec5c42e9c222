import type { Database } from "./database.js";

/** What is proven about one author and one project. Neither fact expires. */
export interface Mentions {
  /** The earliest mention that has been seen. */
  first_seen: number | null;
  /** A completed search found no mention before this instant. */
  silent_until: number | null;
}

export function readMentions(db: Database, scope: string, authorKey: string): Mentions {
  const row = db
    .sql<Mentions>("SELECT first_seen, silent_until FROM mentions WHERE scope = ? AND author_key = ?")
    .get(scope, authorKey);
  return row ?? { first_seen: null, silent_until: null };
}

/** Keeps the stronger of each old and new fact. */
export function saveMentions(db: Database, scope: string, facts: [authorKey: string, Partial<Mentions>][]): void {
  const upsert = db.sql(
    `INSERT INTO mentions (scope, author_key, first_seen, silent_until) VALUES (?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET
       first_seen = coalesce(min(first_seen, excluded.first_seen), first_seen, excluded.first_seen),
       silent_until = coalesce(max(silent_until, excluded.silent_until), silent_until, excluded.silent_until)`,
  );
  db.write(() => {
    for (const [key, fact] of facts) upsert.run(scope, key, fact.first_seen ?? null, fact.silent_until ?? null);
  });
}
