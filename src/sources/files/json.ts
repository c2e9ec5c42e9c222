import { EarshotError } from "../../domain/errors.js";
import { isRecord, JsonTooDeep, parseExactJson } from "../../domain/exact-json.js";
import type { FieldFinder } from "./fields.js";
import { splitLines, splitObjects } from "./json-values.js";
import { unreadable } from "./limits.js";
import { noTextColumn, type RowSink } from "./table.js";

/** Where saved API replies keep their tweets. */
const ENVELOPES = ["data", "results", "statuses", "tweets", "items", "result", "structuredContent"];

/** A comment or a code fence may come first. */
const PREAMBLE = /^\s*(?:(?:\/\/|#|```)[^\n]*\n\s*)*/;

export function looksLikeJson(sample: string): boolean {
  const start = sample.slice(0, 65_536).replace(PREAMBLE, "");
  const hasBrokenFirstLine = /^[^\n]*\n\s*\{"[^\n]*\}\s*(?:\{"|$)/.test(start);
  return /^(?:\{\s*["}]|\[\s*[{["\]])/.test(start) || hasBrokenFirstLine;
}

/** As against an array, or objects printed over several lines. */
function hasOneRecordToALine(sample: string): boolean {
  const start = sample.replace(PREAMBLE, "");
  if (/^(?:\[|\{\s*[\r\n])/.test(start)) return false;
  return /[\r\n]\{/.test(start) || !/^\{[^\r\n]*[\r\n]+\s*\S/.test(start);
}

export async function readJson(
  sample: string,
  chunks: AsyncIterable<string>,
  finder: FieldFinder,
  sink: RowSink,
): Promise<void> {
  // Line by line, one broken record costs only itself.
  const isLines = hasOneRecordToALine(sample);
  let firstKeys: string[] | undefined;
  let [hasText, broken] = [false, 0];
  try {
    await (isLines ? splitLines : splitObjects)(chunks, (json, position) => {
      const value = parseRecord(json);
      if (value === undefined) broken++;
      for (const record of tweetsIn(typeof value === "string" ? { text: value } : value, finder)) {
        const fields = isRecord(record) ? finder.inRecord(record) : null;
        if (isRecord(record)) firstKeys ??= Object.keys(record);
        hasText ||= fields?.text !== undefined;
        sink(fields, position);
      }
    });
  } catch (error) {
    if (!(error instanceof JsonTooDeep)) throw error;
    throw new EarshotError("limit_exceeded", `The file holds ${error.message}.`, "Check that this is a tweet export.");
  }
  if (hasText) return;
  if (firstKeys?.includes("errors") || firstKeys?.includes("error"))
    throw unreadable("The file is a saved error reply, with no tweets.");
  if (firstKeys) throw noTextColumn(firstKeys);
  if (broken > 0) throw unreadable("The file starts like JSON, but is not valid JSON.");
}

function parseRecord(json: string): unknown {
  try {
    return parseExactJson(json.trim().replace(/,$/, ""));
  } catch (error) {
    if (error instanceof JsonTooDeep) throw error;
    return undefined;
  }
}

function tweetsIn(value: unknown, finder: FieldFinder): unknown[] {
  if (Array.isArray(value)) return value.flatMap((item) => tweetsIn(item, finder));
  if (!isRecord(value)) return [value];
  const envelope = ENVELOPES.find((key) => typeof value[key] === "object" && value[key] !== null);
  if (envelope === undefined) return isRecord(value.meta) && value.meta.result_count === 0 ? [] : [value];
  if (finder.inRecord(value).text !== undefined) return [value];
  const tweets = tweetsIn(value[envelope], finder);
  return isRecord(value.includes) ? withIncludes(tweets, value.includes) : tweets;
}

/** X API v2 lists authors and referenced tweets beside the page. This puts them inside each tweet, as twarc2 does. */
function withIncludes(tweets: unknown[], includes: Record<string, unknown>): unknown[] {
  const byId = (list: unknown): Map<unknown, Record<string, unknown>> =>
    new Map((Array.isArray(list) ? list : []).filter(isRecord).map((item) => [item.id, item]));
  const [users, referenced] = [byId(includes.users), byId(includes.tweets)];
  const withAuthor = (tweet: Record<string, unknown>): Record<string, unknown> => ({
    author: users.get(tweet.author_id),
    ...tweet,
  });
  return tweets.map((tweet) => {
    if (!isRecord(tweet)) return tweet;
    const references = Array.isArray(tweet.referenced_tweets) ? tweet.referenced_tweets.filter(isRecord) : [];
    return {
      ...withAuthor(tweet),
      referenced_tweets: references.map((link) => withAuthor({ ...referenced.get(link.id), ...link })),
    };
  });
}
