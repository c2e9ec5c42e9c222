import type { Note } from "../../domain/report.js";
import { counted, grouped, listed, utcStamp } from "../../domain/text.js";
import type { SourceTweet } from "../../domain/tweet.js";
import type { RowReader } from "./rows.js";
import type { Selection, SelectionRules } from "./selection.js";
import type { TimeReader } from "./times.js";

export interface Pass {
  rowCount: number;
  rows: RowReader;
  times: TimeReader;
  selection: Selection;
}

/** Accounts for every row of the file, and says what had to be assumed. */
export function fileNotes(
  { rowCount, rows, times, selection }: Pass,
  tweets: SourceTweet[],
  { window, limit }: SelectionRules,
): Note[] {
  const notes: Note[] = [];
  const add = (code: string, applies: unknown, message: string): void => {
    if (applies) notes.push({ code, message });
  };
  const parts = (counts: [number, string][]): string =>
    listed(counts.filter(([count]) => count > 0).map(([count, what]) => `${grouped(count)} ${what}`));
  const { tally, span } = selection;

  const dropped = parts([
    [tally.outsideWindow, "outside the window"],
    [tally.undated, "with no date to place in the window"],
    [tally.excluded, "by excluded accounts"],
    [tally.otherLanguage, "in other languages"],
  ]);
  add(
    "file_source",
    true,
    `Read ${counted(rowCount, "row")} from a file${dropped && `, leaving out ${dropped}`}. ${ranking(tweets)}`.trim(),
  );
  add(
    "top_rows",
    tweets.length === limit && tally.eligible > limit,
    `Of the ${counted(tally.eligible, "row")} that remain, the top ${counted(limit, "tweet is", "tweets are")} taken; --limit (limit) takes up to 1,000.`,
  );
  const skipped = parts([
    [rows.tally.unreadable, "malformed"],
    [rows.tally.withoutText, "with no text"],
    [rows.tally.badTime, "with an unreadable date"],
  ]);
  const skippedCount = rows.tally.unreadable + rows.tally.withoutText + rows.tally.badTime;
  add(
    "skipped_rows",
    skipped,
    `Skipped ${counted(skippedCount, "row")}: ${skipped}. The first is row ${rows.firstSkipped}.`,
  );
  add("duplicates", tally.repeated, `Merged ${counted(tally.repeated, "repeated row")} among the top tweets.`);
  add(
    "retweets_folded",
    rows.tally.retweets,
    `Folded ${counted(rows.tally.retweets, "retweet into its original", "retweets into their originals")}.`,
  );
  add(
    "unreadable_counts",
    rows.tally.badCount,
    `${counted(rows.tally.badCount, "count")} could not be read and added nothing to engagement.`,
  );
  add(
    "rounded_ids",
    rows.tally.roundedIds,
    `Ignored ${counted(rows.tally.roundedIds, "id")} that a spreadsheet had rounded, so no link is given. Export ids as text to keep them.`,
  );
  const nameless = tweets.filter(({ author }) => author.handle === null && author.display_name !== null).length;
  add(
    "no_handle",
    nameless,
    `The author of ${counted(nameless, "tweet")} is given by name, not handle, so could not be checked against the excluded accounts.`,
  );
  add("assumed_utc", times.assumedUtc, "Times with no zone were read as UTC; --timezone names another.");
  add(
    "damaged_text",
    tweets.some((tweet) => tweet.text.includes("\ufffd")),
    "Some characters in the file could not be decoded, and show as �.",
  );
  if (window && tweets.length === 0 && span.start !== null) {
    add("file_span", true, `The file runs from ${utcStamp(span.start)} to ${utcStamp(span.end)}.`);
  }
  return notes;
}

function ranking(tweets: SourceTweet[]): string {
  if (tweets.length === 0) return "";
  const limits =
    'A file has no smart followers, tiers or roles. A voice is "existing" if it has a row before the window, and can never be proved new.';
  if (tweets.some((tweet) => tweet.smart_engagement !== null))
    return `Tweets are ranked by its smart engagement. ${limits}`;
  if (tweets.every((tweet) => tweet.engagement === null))
    return `It has no engagement figures, so the newest or first rows are taken. ${limits}`;
  return `Tweets are ranked by engagement: likes, retweets, replies and quotes. ${limits}`;
}
