import { utc } from "@date-fns/utc";
import { isSameDay } from "date-fns/isSameDay";
import type { z } from "zod";
import type { LookupOutcome } from "../domain/run.js";
import { readLookup, saveLookup } from "../store/lookups.js";
import type { Job } from "./job.js";

export interface CacheKind<T> {
  name: string;
  schema: z.ZodType<T>;
  isFresh(fetchedAt: number): boolean;
  /** False for a value that only says what could not be learnt this time. */
  isFact?(value: T): boolean;
}

export type Lookup<T> =
  { outcome: "ok"; value: T } | { outcome: Exclude<LookupOutcome, "ok">; value: T | undefined; error: unknown };

export function forDays(days: number): (fetchedAt: number) => boolean {
  return (fetchedAt) => Date.now() - fetchedAt < days * 86_400_000;
}

export function forTheUtcDay(fetchedAt: number): boolean {
  return isSameDay(fetchedAt, Date.now(), { in: utc });
}

/** A fresh cached value, else a fetched one, else an expired one that says so. A failure is never stored. */
export async function cached<T>(
  job: Job,
  kind: CacheKind<T>,
  key: string,
  fetch: () => Promise<T>,
): Promise<Lookup<T>> {
  const db = job.services.cache;
  const stored = readLookup(db, kind.name, key, kind.schema);
  if (stored && kind.isFresh(stored.fetchedAt)) {
    job.cacheHits++;
    return { outcome: "ok", value: stored.value };
  }
  try {
    const value = await fetch();
    if (kind.isFact?.(value) ?? true) saveLookup(db, kind.name, key, value);
    return { outcome: "ok", value };
  } catch (error) {
    const failure = job.survive(error);
    return { outcome: stored && failure === "failed" ? "stale" : failure, value: stored?.value, error };
  }
}
