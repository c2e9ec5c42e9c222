import { isRecord } from "../../domain/exact-json.js";
import { bareHandle } from "../../domain/handle.js";
import { nameKey } from "../../domain/run.js";
import { oneLine } from "../../domain/text.js";
import { ALIASES, type Field } from "./aliases.js";

/** One row's values under our names, not yet interpreted. */
export type Fields = Partial<Record<Field, unknown>>;

interface Slot {
  field: Field;
  rank: number;
}

const MAX_REMEMBERED_NAMES = 10_000;
const NOTHING = /^(?:|na|n\/a|nan|null|none|undefined|#n\/a|-)$/i;
const HOLDS_OBJECT: readonly Field[] = ["retweeted", "references", "links", "mentions"];
const NESTED = new Set(
  "user author publicmetrics authorpublicmetrics entities extendedtweet notetweet legacy quotedtweet quote".split(" "),
);

/** Finds our fields in rows of any shape, by the one table of aliases. */
export class FieldFinder {
  private readonly slots = new Map<string, Slot>();
  private readonly keys = new Map<string, string>();

  constructor(textColumn: string | undefined) {
    for (const [field, names] of Object.entries(ALIASES) as [Field, string][]) {
      if (field === "text" && textColumn !== undefined) continue;
      for (const [rank, name] of names.split(",").entries()) this.slots.set(nameKey(name), { field, rank });
    }
    if (textColumn !== undefined) this.slots.set(nameKey(textColumn), { field: "text", rank: 0 });
  }

  fieldOf(name: string): Field | undefined {
    return this.slots.get(nameKey(name))?.field;
  }

  /** A reader for the rows under `header`. */
  forColumns(header: string[]): (cells: string[]) => Fields {
    const columns = header.flatMap((name, index) => {
      const slot = this.slots.get(nameKey(name));
      return slot ? [{ ...slot, index }] : [];
    });
    columns.sort((a, b) => a.rank - b.rank);
    return (cells) => {
      const fields: Fields = {};
      for (const { field, index } of columns) {
        const value = cells[index]?.trim();
        if (fields[field] === undefined && fits(field, value)) fields[field] = value;
      }
      return fields;
    };
  }

  inRecord(record: Record<string, unknown>): Fields {
    const fields: Fields = {};
    const ranks: Partial<Record<Field, number>> = {};
    const visit = (object: Record<string, unknown>, path: string): void => {
      for (const name in object) {
        const value = object[name];
        const key = path + this.keyOf(name);
        const found = this.slots.get(key);
        if (found && found.rank < (ranks[found.field] ?? Number.POSITIVE_INFINITY) && fits(found.field, value)) {
          fields[found.field] = value;
          ranks[found.field] = found.rank;
        }
        if (isRecord(value) && (NESTED.has(key) || (path === "" && key === "tweet")))
          visit(value, key === "tweet" ? "" : key);
      }
    };
    visit(record, "");
    return fields;
  }

  private keyOf(name: string): string {
    let key = this.keys.get(name);
    if (key === undefined) {
      key = nameKey(name);
      if (this.keys.size < MAX_REMEMBERED_NAMES) this.keys.set(name, key);
    }
    return key;
  }
}

function fits(field: Field, value: unknown): boolean {
  if (typeof value === "string") {
    // "None" and "null" are how scripts write a missing value, but they can also be someone's name or whole tweet.
    return field === "text" || field === "handle"
      ? value.trim() !== ""
      : value.length > 9 || !NOTHING.test(value.trim());
  }
  return typeof value === "number" || (typeof value === "object" && value !== null && HOLDS_OBJECT.includes(field));
}

/** Takes the guards that keep spreadsheets from rounding an id, too: '123, ="123" and twitter-123. */
export function digitsOf(value: unknown): string | null {
  const [, exact, fromFloat] =
    /^(?:twitter-|'|="|id:? ?)?(?:(\d{1,20})|(\d{1,15})\.0+)"?$/.exec(String(value).trim()) ?? [];
  return exact ?? fromFloat ?? null;
}

export function handleIn(value: unknown): string | null {
  return value === undefined
    ? null
    : (bareHandle(String(value)) ?? bareHandle(oneLine(String(value)).normalize("NFKC")));
}

export function recordsIn(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}
