import { digest } from "../../domain/digest.js";
import { isRecord } from "../../domain/exact-json.js";
import { bareHandle } from "../../domain/handle.js";
import { parseStatusUrl, statusUrl, timeOfId } from "../../domain/snowflake.js";
import { httpUrl, oneLine } from "../../domain/text.js";
import { type SourceTweet, UNKNOWN_AUTHOR } from "../../domain/tweet.js";
import { unescapeTweet } from "../tweet-text.js";
import { parseCount } from "./counts.js";
import type { FieldFinder, Fields } from "./fields.js";
import { MAX_TWEET_LENGTH } from "./limits.js";
import type { TimeReader } from "./times.js";

const RETWEET = /^RT @(\w{1,15}): ?/;
/** A spreadsheet keeps 15 digits and writes zeros for the rest. */
const PADDED_WITH_ZEROS = /^\d{15}0{3,5}$/;

/** What it takes to rank and filter a row. The rest is read only for the rows that are kept. */
export interface Row {
  fields: Fields;
  position: number;
  id: string | null;
  text: string;
  handle: string | null;
  time: number | null;
  engagement: number | null;
  smartEngagement: number | null;
  /** Rebuilt from a retweet that did not carry its original. */
  isStub: boolean;
}

export class RowReader {
  readonly tally = { unreadable: 0, withoutText: 0, badTime: 0, badCount: 0, roundedIds: 0, retweets: 0 };
  firstSkipped: number | undefined;
  private readonly longIds = { padded: 0, exact: 0 };

  constructor(
    private readonly finder: FieldFinder,
    private readonly times: TimeReader,
    private readonly trustPaddedIds: boolean,
  ) {}

  /** One real id in some hundreds ends in zeros by chance; when every one does, they were rounded. */
  get idsLookRounded(): boolean {
    return this.longIds.padded > 1 && this.longIds.exact === 0;
  }

  read(given: Fields | null, position: number): Row | null {
    if (given === null) return this.skip("unreadable", position);
    const { fields, isStub } = this.original(given);
    const text = fields.text === undefined ? "" : String(fields.text);
    if (text.trim() === "") return this.skip("withoutText", position);
    if (text.length > MAX_TWEET_LENGTH) return this.skip("unreadable", position);
    const linked = typeof fields.url === "string" ? parseStatusUrl(fields.url) : null;
    const id = this.idOf(fields.id, linked?.id);
    const idTime = isStub && id !== null ? timeOfId(id) : null;
    const time = idTime ?? this.times.read(fields, id, position);
    if (Number.isNaN(time)) return this.skip("badTime", position);
    const parts = [fields.likes, fields.retweets, fields.replies, fields.quotes].map((part) => this.count(part));
    const summed = parts.reduce((sum, part) => (part === null ? sum : (sum ?? 0) + part), null);
    return {
      fields,
      position,
      id,
      text,
      time,
      isStub,
      handle: handleIn(fields.handle) ?? linked?.handle ?? handleIn(fields.username) ?? handleIn(fields.author),
      engagement: summed ?? this.count(fields.engagement),
      smartEngagement: this.count(fields.smart_engagement),
    };
  }

  /** A retweet carries its original's counts, so it stands for the original and adds nothing to it. */
  private original(fields: Fields): { fields: Fields; isStub: boolean } {
    const reference = recordsIn(fields.references).find((link) => link.type === "retweeted");
    const embedded = isRecord(fields.retweeted) ? fields.retweeted : reference;
    const original = embedded && this.finder.inRecord(embedded);
    const [prefix = "", author] = RETWEET.exec(String(fields.text)) ?? [];
    const originalId = original?.id ?? fields.retweet_of;
    if (original?.text === undefined && author === undefined && originalId === undefined)
      return { fields, isStub: false };
    this.tally.retweets++;
    if (original?.text !== undefined)
      return { fields: { ...original, author: original.author ?? author }, isStub: false };
    const { time, time_of_day, zone, likes, retweets, replies, quotes, engagement, language } = fields;
    const text = fields.text === undefined ? undefined : String(fields.text).slice(prefix.length);
    const handle = author ?? fields.retweeted_handle;
    const ownTime = time ?? timeOfId(digitsOf(fields.id) ?? "") ?? undefined;
    return {
      fields: {
        text,
        handle,
        id: originalId,
        time: ownTime,
        time_of_day,
        zone,
        likes,
        retweets,
        replies,
        quotes,
        engagement,
        language,
      },
      isStub: true,
    };
  }

  private idOf(written: unknown, fromUrl: string | undefined): string | null {
    if (fromUrl !== undefined || written === undefined) return fromUrl ?? null;
    const id = digitsOf(written);
    const isPadded = id !== null && PADDED_WITH_ZEROS.test(id);
    if (id !== null && id.length > 17) this.longIds[isPadded ? "padded" : "exact"]++;
    const isRounded =
      id === null ? /^\d[\d.,]*(?:e\+?\d+|\.0+)$/i.test(String(written)) : isPadded && !this.trustPaddedIds;
    if (isRounded) this.tally.roundedIds++;
    return isRounded ? null : id;
  }

  private count(value: unknown): number | null {
    const count = parseCount(value);
    if (!Number.isNaN(count)) return count;
    this.tally.badCount++;
    return null;
  }

  private skip(reason: "unreadable" | "withoutText" | "badTime", position: number): null {
    this.tally[reason]++;
    this.firstSkipped ??= position;
    return null;
  }
}

export function toTweet(row: Row, isExisting: boolean): SourceTweet {
  const { fields, id, handle } = row;
  const text = unescapeTweet(row.text);
  const followers = parseCount(fields.followers);
  const name =
    fields.display_name ??
    [fields.username, fields.author].find(
      (value) => value !== undefined && (fields.handle !== undefined || handleIn(value) !== handle),
    );
  const references = recordsIn(fields.references).map((link) => link.id);
  const related = [fields.reply_to, fields.quote_of, fields.conversation, ...references].flatMap(
    (value) => digitsOf(value) ?? [],
  );
  return {
    ref: id ?? `row-${digest(JSON.stringify([handle, row.time, text]), 10)}`,
    id,
    url: urlOf(row),
    text,
    created_at: row.time === null ? null : new Date(row.time).toISOString(),
    smart_engagement: row.smartEngagement,
    engagement: row.engagement,
    links: linksIn(fields.links),
    related_ids: [...new Set(related)].filter((other) => other !== id && other !== "0"),
    author: {
      ...UNKNOWN_AUTHOR,
      handle,
      user_id: digitsOf(fields.user_id),
      display_name:
        name === undefined || (name === fields.handle && fields.display_name === undefined)
          ? null
          : oneLine(String(name)).slice(0, 100).toWellFormed() || null,
      avatar: httpUrl(String(fields.avatar ?? "")),
      followers: Number.isNaN(followers) ? null : followers,
      existing: isExisting ? "existing" : "unknown",
    },
  };
}

/** A short number is a row counter rather than a tweet's id, and a link made from it would lead to a stranger's tweet. */
function urlOf({ fields, id, handle }: Row): string | null {
  const written = typeof fields.url === "string" ? fields.url : "";
  const linked = parseStatusUrl(written);
  if (linked) return httpUrl(written) ?? statusUrl(linked.id, handle);
  return id !== null && id.length >= 10 ? statusUrl(id, handle) : httpUrl(written);
}

/** Takes the guards that keep spreadsheets from rounding an id, too: '123, ="123" and twitter-123. */
function digitsOf(value: unknown): string | null {
  const [, exact, fromFloat] =
    /^(?:twitter-|'|="|id:? ?)?(?:(\d{1,20})|(\d{1,15})\.0)"?$/.exec(String(value).trim()) ?? [];
  return exact ?? fromFloat ?? null;
}

function handleIn(value: unknown): string | null {
  return value === undefined ? null : bareHandle(String(value));
}

function recordsIn(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

/** A list of addresses or of X's URL entities; in a table, any text that holds addresses. */
function linksIn(value: unknown): string[] {
  const found: unknown[] = Array.isArray(value) ? value : (String(value).match(/https?:\/\/[^\s'",\]]+/g) ?? []);
  return found
    .slice(0, 10)
    .flatMap((link) => httpUrl(String(isRecord(link) ? (link.expanded_url ?? link.url) : link)) ?? []);
}
