import type { Alert } from "../domain/alert.js";
import type { Database } from "./database.js";

/** The most urgent level at which each of these tweets has been raised. */
export function alertedRanks(db: Database, watch: string, refs: string[]): Map<string, number> {
  const rank = db.sql<{ urgency_rank: number }>("SELECT urgency_rank FROM alerted_tweets WHERE watch = ? AND ref = ?");
  return new Map(refs.flatMap((ref) => rank.all(watch, ref).map((row) => [ref, row.urgency_rank] as const)));
}

export function recordAlert(
  db: Database,
  watch: string,
  alert: Alert,
  ranks: [ref: string, rank: number][],
  needsDelivery: boolean,
): void {
  for (const [ref, rank] of ranks)
    db.sql("INSERT OR REPLACE INTO alerted_tweets VALUES (?, ?, ?)").run(watch, ref, rank);
  db.sql("INSERT INTO alerts (watch, alert, delivered_at) VALUES (?, ?, ?)").run(
    watch,
    JSON.stringify(alert),
    needsDelivery ? null : Date.now(),
  );
}

export function pendingAlerts(db: Database, watch: string): { seq: number; alert: Alert }[] {
  return db
    .sql<{ seq: number; alert: string }>(
      "SELECT seq, alert FROM alerts WHERE watch = ? AND delivered_at IS NULL ORDER BY seq",
    )
    .all(watch)
    .map((row) => ({ seq: row.seq, alert: JSON.parse(row.alert) }));
}

/** Keeps two watchers from sending one alert. The claim of a process that has died does not count. */
export function claimAlert(db: Database, seq: number, forMs: number): boolean {
  return db.write(() => {
    const row = db
      .sql<{ claimed_by: number | null; claimed_until: number }>(
        "SELECT claimed_by, claimed_until FROM alerts WHERE seq = ? AND delivered_at IS NULL",
      )
      .get(seq);
    if (!row || (row.claimed_by !== null && row.claimed_until > Date.now() && isOtherLiveProcess(row.claimed_by)))
      return false;
    db.sql("UPDATE alerts SET claimed_by = ?, claimed_until = ? WHERE seq = ?").run(
      process.pid,
      Date.now() + forMs,
      seq,
    );
    return true;
  });
}

export function settleAlert(db: Database, seq: number, delivered: boolean): void {
  db.sql("UPDATE alerts SET claimed_by = NULL, delivered_at = ? WHERE seq = ?").run(delivered ? Date.now() : null, seq);
}

function isOtherLiveProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}
