import { encode } from "gpt-tokenizer";
import { type Report, tweetsOf } from "../src/domain/report.js";
import { shownTopics, shownTweets } from "../src/domain/shown.js";
import { renderMarkdown } from "../src/render/markdown.js";
import { FakeKaito } from "../test/support/fake-kaito.js";
import { buildWorld, DAY, HOUR } from "../test/support/kaito-world.js";
import { followRecipe } from "./recipe.js";
import { benchEnv, row, runCli, timed } from "./setup.js";

const [RATE, LATENCY_MS] = [5, 250];
const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;

export async function benchKaito(): Promise<void> {
  const recipeFake = await FakeKaito.start({ rateLimit: RATE, latencyMs: LATENCY_MS, restored: true });
  const [recipeMs, { replyTokens }] = await timed(() => followRecipe(recipeFake));
  const recipeCalls = recipeFake.calls().length;
  row("recipe", `${recipeCalls} calls, ${seconds(recipeMs)}, ${replyTokens} tokens`);
  await recipeFake.close();

  for (const [transport, pageSize] of [
    ["hosted", 50],
    ["rest", 20],
  ] as const) {
    const end = Date.now() - HOUR;
    const fake = await FakeKaito.start({
      world: buildWorld(end),
      rateLimit: RATE,
      latencyMs: LATENCY_MS,
      pageSize,
      restored: transport === "rest",
    });
    const env = benchEnv(fake.env(transport));
    const reportEnding = (time: number): ReturnType<typeof runCli> =>
      runCli(
        [
          "report",
          "QLN",
          "--json",
          "--start",
          new Date(time - 7 * DAY).toISOString(),
          "--end",
          new Date(time).toISOString(),
        ],
        env,
      );
    const name = `${transport}, pages of ${pageSize}`;

    const cold = await reportEnding(end);
    const report: Report = JSON.parse(cold.stdout).data;
    const handles = (tweets: Report["unclustered"]): number => new Set(tweets.map(({ author }) => author.handle)).size;
    const allowed =
      handles(tweetsOf(report)) + handles(shownTopics(report.topics).flatMap((topic) => shownTweets(topic))) + 20;
    const calls = fake.calls().length;
    const floorMs = (calls / RATE) * 1000;
    row(
      `${name}: cold calls`,
      `${calls} (${Math.round((100 * calls) / recipeCalls)}% of the recipe), ${fake.requests.length - calls} handshakes`,
      `at most ${allowed}`,
      calls <= allowed,
    );
    row(
      `${name}: cold time, whole process`,
      `${seconds(cold.ms)} (${(cold.ms / floorMs).toFixed(2)} x floor), ${fake.rateLimited} x 429`,
      "1.1 x, no 429",
      cold.ms <= 1.1 * floorMs && fake.rateLimited === 0,
    );
    row(`${name}: peak memory`, `${cold.peakMb.toFixed(0)} MB`, "under 150", cold.peakMb < 150);
    row(`${name}: report size`, `${encode(renderMarkdown(report)).length} tokens`);

    fake.requests.length = 0;
    const warm = await reportEnding(end + HOUR);
    row(
      `${name}: warm, an hour on`,
      `${fake.calls().length} calls, ${seconds(warm.ms)}`,
      "at most 8 calls",
      fake.calls().length <= 8,
    );
    await fake.close();
  }
}
