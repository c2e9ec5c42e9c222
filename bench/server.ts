import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { FakeKaito } from "../test/support/fake-kaito.js";
import { mean, percentile } from "./scores.js";
import { benchEnv, CLI, callTool, connect, row, timed } from "./setup.js";

const BARE_SERVER = fileURLToPath(new URL("./bare-server.mjs", import.meta.url));
const [STARTS, REPORTS] = [15, 500];

export async function benchServer(): Promise<void> {
  const timeToList = async (args: string[]): Promise<number> => {
    const [ms, client] = await timed(async () => {
      const started = (await connect(args, benchEnv())).client;
      await started.listTools();
      return started;
    });
    await client.close();
    return ms;
  };
  const times: [bare: number[], ours: number[]] = [[], []];
  for (let start = 0; start < STARTS; start++) {
    times[0].push(await timeToList([BARE_SERVER]));
    times[1].push(await timeToList([CLI, "serve"]));
  }
  const [bare = 0, ours = 0] = times.map((all) => percentile(all, 0.5));
  row(
    "start to tools/list, median",
    `${ours.toFixed(0)} ms, bare ${bare.toFixed(0)} ms (${(ours / bare).toFixed(2)} x)`,
    "1.5 x",
    ours <= 1.5 * bare,
  );

  const fake = await FakeKaito.start();
  const { client, pid } = await connect([CLI, "serve"], benchEnv(fake.env()));
  const resident: number[] = [];
  for (let report = 0; report < REPORTS; report++) {
    await callTool(client, "social_listening_report", { token: "QLN" });
    resident.push(Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024);
  }
  await Promise.all([client.close(), fake.close()]);
  const [first = 0, early, late] = [resident[0], mean(resident.slice(100, 200)), mean(resident.slice(-100))];
  row("server memory after one report", `${first.toFixed(0)} MB`, "under 150", first < 150);
  row(
    "mean over reports 101-200, then 401-500",
    `${early.toFixed(0)} MB, ${late.toFixed(0)} MB (peak ${Math.max(...resident).toFixed(0)})`,
    "flat within 10%",
    late <= 1.1 * early,
  );
}
