import { readDemoWeek } from "../../src/sources/demo/week.js";
import type { World, WorldAccount, WorldTweet } from "../../src/sources/demo/world.js";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const BOUNDARY_FIGURES = [2001, 2000, 1000, 999, 300, 299, 100, 99, 0];
export const ROLE_CYCLE = ["Investigator", "Developer", "Influencer", "Community Member", ""];
const OUTSIDE_AUTHORS = 93;

export type TestWorld = World & { directory: Record<string, unknown> };

export function account(handle: string, smartFollowers: number, index: number): WorldAccount {
  return {
    // Above 2^53, like real ones.
    user_id: `90071992547409${String(10_000 + index)}`,
    handle,
    name: `Name of ${handle}`,
    avatar: `http://127.0.0.1:9/${handle}.png`,
    smart_followers: smartFollowers,
    role: ROLE_CYCLE[index % ROLE_CYCLE.length] ?? "",
    user_type: index % 7 === 0 ? "kkol" : "non_kkol",
  };
}

export function addTweet(
  world: World,
  fields: Pick<WorldTweet, "handle" | "text" | "time"> & Partial<WorldTweet>,
): WorldTweet {
  const id = `20000000000000${String(10_001 + world.tweets.length)}`;
  const url = `https://x.com/${fields.handle}/status/${id}`;
  const tweet = {
    id,
    url,
    smart_engagement: 1,
    token: "QUILLON",
    language: "en",
    ...fields,
    time: Math.floor(fields.time / 1000) * 1000,
  };
  world.tweets.push(tweet);
  return tweet;
}

/**
 * A week of 160 outside tweets whose top 100 have 93 authors, with the project's own accounts mixed into the top pages.
 * Of every three authors one is new, one was heard last month, and one only two years ago and in Korean.
 */
export function buildWorld(now: number = Date.now(), stories?: (story: string) => boolean): TestWorld {
  const own = ["quillon_hq", "quillon_cto", "quillon_eco"];
  const voices = Array.from({ length: OUTSIDE_AUTHORS + 60 }, (_, index) =>
    account(`Voice_${index}`, BOUNDARY_FIGURES[index] ?? (index * 37) % 900, index),
  );
  const listing = (ticker: string, fullname: string, twitter_handle: string): object => ({
    ticker,
    remarks: { display_ticker: ticker, fullname, twitter_handle },
  });
  const world: TestWorld = {
    tokens: [
      { token: "QUILLON", fullname: "Quillon", symbol: "QLN", coingecko_id: null },
      { token: "QUILLONCLASSIC", fullname: "Quillon Classic", symbol: "QLC" },
      { token: "ORB", fullname: "Orbiter", symbol: "ORB" },
      { token: "ORBITAL", fullname: "Orbital Finance", symbol: "ORB" },
      { token: "ORBWEAVER", fullname: "Orbweaver", symbol: "ORB" },
    ],
    narratives: [{ narrative: "TopicPerpDEX", fullname: "Perp DEX" }, { narrative: "DeFi" }, { narrative: "AI" }],
    accounts: [...voices, ...own.map((handle, index) => account(handle, 3000, 500 + index))],
    tweets: [],
    owned: { QUILLON: { official: ["quillon_hq"], affiliates: ["quillon_cto", "quillon_eco"] } },
    directory: {
      "crypto_companies/crypto_companies.json": [
        listing("QUILLON", "Quillon", "Quillon_HQ"),
        listing("ORBITAL", "Orbital Finance", "orbital_fi"),
        listing("ORB", "Orbiter", ""),
      ],
      "PreTGE_Project/PreTGE_Project.json": [listing("ZEPHRA", "Zephra", "zephra_xyz")],
      "leaderboard_team_member/yapper_leaderboard_team_members.json": [
        {
          ticker: "QUILLON",
          team_members: own.slice(1).map((name) => ({ twitter_user_name: name, twitter_user_id: "1" })),
        },
      ],
    },
  };
  const texts = readDemoWeek()
    .tweets.filter(({ story }) => story !== "own" && (stories?.(story) ?? true))
    .map(({ text }) => text.replace("quillon_demo", "quillon_hq"));
  for (let rank = 0; rank < 160; rank++) {
    const handle = `Voice_${rank < 100 ? rank % OUTSIDE_AUTHORS : rank - 7}`;
    const smart_engagement = 2 * (160 - rank) + Math.floor(3000 / (rank + 4));
    addTweet(world, {
      handle,
      text: texts[rank % texts.length] ?? "",
      time: now - 3 * HOUR - ((rank * 7) % 160) * HOUR,
      smart_engagement,
    });
    if (rank % 9 === 0 && rank < 100)
      addTweet(world, {
        handle: own[(rank % 4) % 3] ?? "",
        text: "News from the Quillon team",
        time: now - DAY,
        smart_engagement: smart_engagement + 1,
      });
  }
  for (const [index, { handle }] of voices.entries()) {
    if (index % 3 === 1)
      addTweet(world, { handle, text: "Quillon 좋아요", time: now - 730 * DAY - index * HOUR, language: "ko" });
    const posts = index % 3 === 2 ? (index === 2 ? 60 : 1) : 0;
    for (let post = 0; post < posts; post++)
      addTweet(world, { handle, text: "Quillon again", time: now - 30 * DAY - (index + post) * HOUR });
  }
  return world;
}

/** The right answer, worked out without any of Earshot's code. */
export function topOutside(world: World, start: string, end: string): WorldTweet[] {
  return world.tweets
    .filter(
      ({ time, handle, token }) =>
        token === "QUILLON" && time >= Date.parse(start) && time < Date.parse(end) && !handle.startsWith("quillon_"),
    )
    .sort((a, b) => b.smart_engagement - a.smart_engagement)
    .slice(0, 100);
}
