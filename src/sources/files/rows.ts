import { parseStatusUrl, timeOfId } from "../../domain/snowflake.js";
import { parseCount } from "./counts.js";
import { digitsOf, type FieldFinder, type Fields, handleIn } from "./fields.js";
import { MAX_TWEET_LENGTH } from "./limits.js";
import { type Form, originalOf } from "./retweets.js";
import type { TimeReader } from "./times.js";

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
  form: Form;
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
    const { fields, form } = originalOf(given, this.finder);
    if (form !== "own") this.tally.retweets++;
    const text = fields.text === undefined ? "" : String(fields.text);
    if (text.trim() === "") return this.skip("withoutText", position);
    if (text.length > MAX_TWEET_LENGTH) return this.skip("unreadable", position);
    const linked = typeof fields.url === "string" ? parseStatusUrl(fields.url) : null;
    const id = this.idOf(fields.id, linked?.id);
    const idTime = form === "stub" && id !== null ? timeOfId(id) : null;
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
      form,
      handle: handleIn(fields.handle) ?? linked?.handle ?? handleIn(fields.username) ?? handleIn(fields.author),
      engagement: summed ?? this.count(fields.engagement),
      smartEngagement: this.count(fields.smart_engagement),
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
