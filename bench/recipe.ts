import { setTimeout as sleep } from "node:timers/promises";
import { encode } from "gpt-tokenizer";
import type { FakeKaito } from "../test/support/fake-kaito.js";
import { DAY } from "../test/support/kaito-world.js";

const PACE_MS = 204;

interface Row {
  doc_id: string;
  author_username: string;
  author_user_id: string;
  smart_engagement: number;
}

/**
 * The prompt-driven recipe at its very best: its calls, made back to back at the rate limit with no model thinking in
 * between. Eight calls for the project and its tweets, then four for each author.
 */
export async function followRecipe(fake: FakeKaito): Promise<{ replyTokens: number }> {
  const { KAITO_API_URL: base, KAITO_API_KEY: key = "" } = fake.env("rest");
  let [nextAt, replyTokens] = [0, 0];
  const get = async (path: string, query: Record<string, string> = {}): Promise<string> => {
    nextAt = Math.max(nextAt + PACE_MS, performance.now());
    await sleep(nextAt - performance.now());
    const reply = await (
      await fetch(`${base}${path}?${new URLSearchParams(query)}`, { headers: { "x-api-key": key } })
    ).text();
    replyTokens += encode(reply).length;
    return reply;
  };
  const start = new Date(Date.now() - 7 * DAY).toISOString();
  const search = { tokens: "QUILLON", sources: "Twitter" };

  await Promise.all([
    get("/v1/tokens"),
    get("/v1/narratives"),
    get("/internal/twitter_official_account", { token: "QUILLON" }),
  ]);
  const pages = await Promise.all(
    [0, 20, 40, 60, 80].map((from) =>
      get("/v1/advanced_search", { ...search, from: String(from), min_created_at: start, sort_by: "smart_engagement" }),
    ),
  );
  const rows = new Map(pages.flatMap((page): Row[] => JSON.parse(page).results).map((found) => [found.doc_id, found]));
  const top = [...rows.values()].filter((found) => !found.author_username.startsWith("quillon_")).slice(0, 100);
  await Promise.all(
    [...new Map(top.map((found) => [found.author_user_id, found.author_username]))].flatMap(([user_id, usernames]) => [
      get("/v1/smart_followers", { user_id }),
      get("/v1/get_twitter_user", { user_id }),
      get("/internal/twitter_account_type", { user_id }),
      get("/v1/advanced_search", { ...search, usernames, max_created_at: start }),
    ]),
  );
  return { replyTokens };
}
