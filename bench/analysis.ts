import { inventedRun } from "./corpus.js";
import { percentile } from "./scores.js";
import { built, row, timed, tweetWriter } from "./setup.js";

export async function benchAnalysis(): Promise<void> {
  const { withNewDraft } = await built<typeof import("../src/workflow/draft.js")>("workflow/draft.js");
  const { tweet } = tweetWriter(1);
  const analyse = async (size: number): Promise<number> => {
    const run = inventedRun(size, 1, tweet);
    return (await timed(() => withNewDraft(run, { labels: null, custom: null })))[0];
  };
  row("100 tweets, first time in a process", `${(await analyse(100)).toFixed(0)} ms`);
  for (const [size, rounds, targetMs] of [
    [100, 40, 50],
    [1000, 7, 1500],
  ] as const) {
    const times: number[] = [];
    for (let round = 0; round < rounds; round++) times.push(await analyse(size));
    const median = percentile(times, 0.5);
    row(
      `${size} tweets, median of ${rounds} corpora`,
      `${median.toFixed(0)} ms`,
      `at most ${targetMs} ms`,
      median <= targetMs,
    );
  }
}
