import { isRecord } from "../../domain/exact-json.js";
import { type FieldFinder, type Fields, recordsIn } from "./fields.js";

/**
 * How a row tells of its tweet: it is the tweet ("own"), a retweet that holds the whole original ("embedded"),
 * one that holds only the original's id ("stub"), or one whose own id and link must do ("stand-in").
 */
export type Form = "own" | "embedded" | "stub" | "stand-in";

const PREFIX = /^RT @(\w{1,15}): ?/;
/** The first mention, if it starts at offset 3, as the one in "RT @name:" does. Matches JSON and Python's spelling. */
const MENTION_AFTER_RT = /^\[\{[^}]*?screen_name['"]: ?['"](\w{1,15})['"][^}]*?indices['"]: ?\[3,/;

export function isRebuilt(form: Form): boolean {
  return form === "stub" || form === "stand-in";
}

/** A retweet carries its original's counts, so it stands for the original and adds nothing to it. */
export function originalOf(fields: Fields, finder: FieldFinder): { fields: Fields; form: Form } {
  const embedded = isRecord(fields.retweeted)
    ? fields.retweeted
    : recordsIn(fields.references).find((link) => link.type === "retweeted");
  const original = embedded && finder.inRecord(embedded);
  const [prefix = "", named] = PREFIX.exec(String(fields.text)) ?? [];
  if (original?.text !== undefined)
    return { fields: { ...original, author: original.author ?? named }, form: "embedded" };

  const handle = named ?? fields.retweeted_handle ?? authorBehindRemovedPrefix(fields);
  const originalId = original?.id ?? fields.retweet_of;
  if (handle === undefined && originalId === undefined) return { fields, form: "own" };
  // Everything about the author is the retweeter's, so it is left behind.
  const { id, url, time, time_of_day, zone, likes, retweets, replies, quotes, engagement, language } = fields;
  const text = fields.text === undefined ? undefined : String(fields.text).slice(prefix.length);
  const shared = { text, handle, time, time_of_day, zone, likes, retweets, replies, quotes, engagement, language };
  return originalId === undefined
    ? { fields: { ...shared, id, url }, form: "stand-in" }
    : { fields: { ...shared, id: originalId }, form: "stub" };
}

/** Some scripts swap a retweet's text for the original's, but keep the mentions of the "RT @name:" text. */
function authorBehindRemovedPrefix({ mentions, text }: Fields): string | undefined {
  if (mentions === undefined) return undefined;
  const name = MENTION_AFTER_RT.exec(
    (typeof mentions === "string" ? mentions : JSON.stringify(mentions)).slice(0, 400),
  )?.[1];
  return name !== undefined && !String(text).slice(0, 30).toLowerCase().includes(`@${name.toLowerCase()}`)
    ? name
    : undefined;
}
