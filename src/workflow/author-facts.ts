import pLimit from "p-limit";
import { z } from "zod";
import { type AuthorFact, authorKey, type LookupOutcome, type Run } from "../domain/run.js";
import type { Author } from "../domain/tweet.js";
import { tierOf } from "../domain/vocabulary.js";
import { type ProfileFacts, profileFacts } from "../sources/kaito/replies.js";
import { type CacheKind, cached, forDays, forTheUtcDay } from "./cached.js";
import { checkHistory } from "./history.js";
import type { Job } from "./job.js";

/** Enough to keep the rate limit full at a second's latency, and few enough that the history calls are not kept waiting. */
const LOOKUPS_AT_ONCE = 6;

const SMART_FOLLOWERS: CacheKind<number | null> = {
  name: "smart_followers",
  schema: z.number().nullable(),
  isFresh: forTheUtcDay,
};

/** `roleFailed`: the account type call is on offer but failed, so the role is only the profile's guess. */
type Profile = ProfileFacts & { roleFailed?: boolean };
const PROFILE: CacheKind<Profile> = {
  name: "profile",
  schema: profileFacts,
  isFresh: forDays(7),
  isFact: (profile) => !profile.roleFailed,
};

export interface Finding {
  fact: AuthorFact;
  key: string;
  outcome: LookupOutcome;
  values: Partial<Author>;
}

/** Looks up each fact for the authors listed under it, in the order given. */
export async function findFacts(job: Job, run: Run, wanted: Partial<Record<AuthorFact, Author[]>>): Promise<Finding[]> {
  const { smart_followers = [], history = [], profile = [] } = wanted;
  const total = smart_followers.length + history.length + profile.length;
  const findings: Finding[] = [];
  if (total === 0) return findings;
  const message = profile.length === total ? "Fetching profiles" : "Looking up authors";
  const record = (fact: AuthorFact, author: Author, outcome: LookupOutcome, values: Partial<Author>): void => {
    findings.push({ fact, key: authorKey(author), outcome, values });
    job.progress({ message, done: findings.length, total });
  };
  const limit = pLimit(LOOKUPS_AT_ONCE);
  await Promise.all([
    history.length > 0 &&
      checkHistory(job, run, history, (author, existing, outcome) => record("history", author, outcome, { existing })),
    limit.map(smart_followers, async (author) =>
      record("smart_followers", author, ...(await smartFollowersOf(job, author))),
    ),
    limit.map(profile, async (author) => record("profile", author, ...(await profileOf(job, author)))),
  ]);
  return findings;
}

export function withFindings(run: Run, findings: Finding[]): Run {
  const lookups = structuredClone(run.lookups);
  const values = new Map<string, Partial<Author>>();
  for (const { fact, key, outcome, values: found } of findings) {
    // A call that ran beside this one may have succeeded where this one did not.
    if (lookups[fact][key] === "ok") continue;
    lookups[fact][key] = outcome;
    values.set(key, { ...values.get(key), ...found });
  }
  const tweets = run.tweets.map((tweet) => ({
    ...tweet,
    author: { ...tweet.author, ...values.get(authorKey(tweet.author)) },
  }));
  return { ...run, lookups, tweets };
}

/** With no figure at all, the one on the search row stays, already marked stale. */
async function smartFollowersOf(job: Job, author: Author): Promise<[LookupOutcome, Partial<Author>]> {
  const kaito = await job.kaito();
  const { outcome, value } = await cached(job, SMART_FOLLOWERS, authorKey(author), () => kaito.smartFollowers(author));
  if (value === undefined || value === null) return [outcome === "stale" ? "failed" : outcome, {}];
  return [outcome, { smart_followers: value, smart_followers_stale: outcome !== "ok", tier: tierOf(value) }];
}

async function profileOf(job: Job, author: Author): Promise<[LookupOutcome, Partial<Author>]> {
  const { outcome, value } = await cached(job, PROFILE, authorKey(author), () => fetchProfile(job, author));
  if (value === undefined) return [outcome, {}];
  const { display_name, avatar, role, roleFailed } = value;
  return [roleFailed ? "failed" : outcome, { display_name: display_name ?? author.display_name, avatar, role }];
}

/** The account type includes the profile, so where it is offered one call does for both. */
async function fetchProfile(job: Job, author: Author): Promise<Profile> {
  const kaito = await job.kaito();
  const plainProfile = async (): Promise<ProfileFacts> =>
    author.user_id === null ? { display_name: null, avatar: null, role: "unknown" } : kaito.profile(author.user_id);
  const typed = await kaito.accountType(author).catch(async (error: unknown): Promise<Profile> => {
    job.survive(error);
    return { ...(await plainProfile()), roleFailed: true };
  });
  return typed ?? plainProfile();
}
