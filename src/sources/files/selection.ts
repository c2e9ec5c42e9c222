import { handleKey } from "../../domain/handle.js";
import type { ReportWindow, TimeWindow } from "../../domain/report.js";
import type { SourceTweet } from "../../domain/tweet.js";
import type { Language } from "../../domain/vocabulary.js";
import { isRebuilt } from "./retweets.js";
import type { Row } from "./rows.js";
import { toTweets } from "./tweets.js";

/** Rows kept beyond the limit, since some of the best may yet turn out to be retweets of each other. */
const SPARE_ROWS = 500;
const RETWEET_PREFIX_LENGTH = 80;

export interface SelectionRules {
  window: TimeWindow | null;
  excludedHandles: string[];
  languages: Language[] | null;
  limit: number;
}

/** Keeps the best rows of a stream in bounded memory. */
export class Selection {
  readonly tally = { eligible: 0, excluded: 0, outsideWindow: 0, undated: 0, otherLanguage: 0, repeated: 0 };
  private readonly best = new Map<string, Row>();
  /** The worst row that survived the last trim; a row below it cannot matter. */
  private floor: Row | undefined;
  private readonly earlierAuthors = new Set<string>();
  private readonly excluded: Set<string>;
  private readonly bounds: [number, number] | null;
  private earliest = Number.POSITIVE_INFINITY;
  private latest = Number.NEGATIVE_INFINITY;

  constructor(private readonly rules: SelectionRules) {
    this.excluded = new Set(rules.excludedHandles.map(handleKey));
    this.bounds = rules.window && [Date.parse(rules.window.start), Date.parse(rules.window.end)];
  }

  /** From the first row's time to just after the last's. */
  get span(): ReportWindow {
    if (this.earliest > this.latest) return { start: null, end: null };
    return { start: new Date(this.earliest).toISOString(), end: new Date(this.latest + 1000).toISOString() };
  }

  offer(row: Row): void {
    const reason = this.reasonToDrop(row);
    this.tally[reason ?? "eligible"]++;
    if (reason || (this.floor && compareRows(row, this.floor) > 0)) return;
    const key =
      row.form === "stand-in" ? contentKey(row) : (row.id ?? JSON.stringify([row.handle, row.time, row.text]));
    const rival = this.best.get(key);
    if (rival?.form === "own" && row.form === "own") this.tally.repeated++;
    if (rival && !isBetterCopy(row, rival)) return;
    this.best.set(key, row);
    if (this.best.size >= 2 * (this.rules.limit + SPARE_ROWS)) this.trim();
  }

  tweets(): SourceTweet[] {
    const rows = [...this.best.values()];
    const originals = new Set(rows.filter((row) => row.form !== "stand-in").map(contentKey));
    const top = rows
      .filter((row) => !(row.form === "stand-in" && originals.has(contentKey(row))))
      .sort(compareRows)
      .slice(0, this.rules.limit);
    return toTweets(top, this.earlierAuthors);
  }

  private reasonToDrop({ time, handle, fields }: Row): keyof Selection["tally"] | null {
    const author = handle === null ? null : handleKey(handle);
    if (time !== null) {
      this.earliest = Math.min(this.earliest, time);
      this.latest = Math.max(this.latest, time);
    }
    if (this.bounds) {
      if (time === null) return "undated";
      // Copied, because a slice of a string keeps the whole chunk that it was cut from alive.
      if (time < this.bounds[0] && author !== null && !this.earlierAuthors.has(author))
        this.earlierAuthors.add(Buffer.from(author).toString());
      if (time < this.bounds[0] || time >= this.bounds[1]) return "outsideWindow";
    }
    if (author !== null && this.excluded.has(author)) return "excluded";
    const { languages } = this.rules;
    return languages && fields.language !== undefined && !languages.includes(languageOf(String(fields.language)))
      ? "otherLanguage"
      : null;
  }

  private trim(): void {
    const ranked = [...this.best].sort(([, a], [, b]) => compareRows(a, b));
    const kept = this.rules.limit + SPARE_ROWS;
    for (const [key] of ranked.slice(kept)) this.best.delete(key);
    this.floor = ranked[kept - 1]?.[1];
  }
}

/** Best first. Ties go to the newer row, then to the one earlier in the file. */
function compareRows(a: Row, b: Row): number {
  return (
    (b.smartEngagement ?? -1) - (a.smartEngagement ?? -1) ||
    (b.engagement ?? -1) - (a.engagement ?? -1) ||
    (b.time ?? 0) - (a.time ?? 0) ||
    a.position - b.position
  );
}

/** The tweet itself beats what a retweet tells of it; then the higher count, which is the later one; then the first seen. */
function isBetterCopy(row: Row, rival: Row): boolean {
  if (isRebuilt(row.form) !== isRebuilt(rival.form)) return isRebuilt(rival.form);
  return ((row.engagement ?? 0) - (rival.engagement ?? 0) || (rival.time ?? 0) - (row.time ?? 0)) > 0;
}

/** A retweet's text is cut short, so its original is known by its author and opening words. */
function contentKey(row: Row): string {
  return `${handleKey(row.handle ?? "")} ${row.text.replace(/\s+/g, " ").trim().slice(0, RETWEET_PREFIX_LENGTH)}`;
}

function languageOf(tag: string): Language {
  return (["en", "zh", "ko"] as const).find((language) => tag.toLowerCase().startsWith(language)) ?? "others";
}
