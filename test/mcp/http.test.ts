import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { call, cli, httpClient, scratch, startHttp, startKaito, testEnv, until } from "../support/harness.js";

const PING = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "ping" });

function status(url, headers = {}, body = PING, method = "POST") {
  const all = { "content-type": "application/json", accept: "application/json, text/event-stream", ...headers };
  return new Promise((resolve, reject) => {
    request(url, { method, headers: all, agent: false }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end(method === "POST" ? body : undefined);
  });
}

test("is stateless: a run made before a restart is there after it", async () => {
  const { env } = await startKaito();
  const first = await startHttp(env);
  expect(first.url.hostname).toBe("127.0.0.1");
  const client = await httpClient(first.url);
  const { text, content } = await call(client, "social_listening_report", { token: "QLN" });
  expect(client.transport.sessionId).toBeUndefined();
  first.child.kill("SIGKILL");
  const second = await httpClient((await startHttp(env)).url);
  expect((await call(second, "render_report", { run_id: content[1].text.slice(8) })).text).toBe(text);
});

test("guards the door", async () => {
  const { url } = await startHttp(
    testEnv({ EARSHOT_HTTP_TOKEN: "right-token", EARSHOT_HTTP_ALLOWED_HOSTS: "proxy.example" }),
  );
  const auth = { authorization: "Bearer right-token" };
  const big = "x".repeat(2 ** 20 + 1);
  expect({
    good: await status(url, { ...auth, origin: "http://localhost:6274" }),
    namedHost: await status(url, { ...auth, host: "proxy.example" }),
    health: await status(new URL("/health", url), {}, "", "GET"),
    noToken: await status(url),
    wrongToken: await status(url, { authorization: "Bearer right-token2" }),
    foreignHost: await status(url, { ...auth, host: "localhost.evil.example" }),
    foreignOrigin: await status(url, { ...auth, origin: "https://evil.example" }),
    nullOrigin: await status(url, { ...auth, origin: "null" }),
    get: await status(url, auth, "", "GET"),
    notJson: await status(url, auth, "{"),
    tooLarge: await status(url, { ...auth, connection: "keep-alive" }, big),
    tooLargeInChunks: await status(url, { ...auth, connection: "keep-alive", "transfer-encoding": "chunked" }, big),
  }).toEqual({
    ...{ good: 200, namedHost: 200, health: 200, noToken: 401, wrongToken: 401, foreignHost: 403, foreignOrigin: 403 },
    ...{ nullOrigin: 403, get: 405, notJson: 400, tooLarge: 413, tooLargeInChunks: 413 },
  });
});

test("refuses to listen beyond loopback without a token", async () => {
  const { code, stderr } = await cli(["serve", "--http", "--host", "0.0.0.0", "--port", "0"]);
  expect(code).toBe(2);
  expect(stderr).toContain("EARSHOT_HTTP_TOKEN");
});

test("reads files only inside the import folder, with symlinks resolved", async () => {
  const root = scratch();
  const [inbox, sibling] = [join(root, "inbox"), join(root, "inbox-private")];
  for (const folder of [inbox, sibling]) {
    mkdirSync(folder);
    writeFileSync(join(folder, "tweets.csv"), "text\nhello\n");
  }
  symlinkSync(join(sibling, "tweets.csv"), join(inbox, "link.csv"));
  const open = await httpClient((await startHttp(testEnv({ EARSHOT_IMPORT_DIR: inbox }))).url);
  const closed = await httpClient((await startHttp()).url);
  const fetch = (client, file) => call(client, "fetch_corpus", { token: "Acme", file });

  for (const file of ["tweets.csv", join(inbox, "tweets.csv")])
    expect((await fetch(open, file)).data.tweet_count).toBe(1);
  for (const file of ["link.csv", "../inbox-private/tweets.csv", join(sibling, "tweets.csv"), "absent.csv", "-", "."]) {
    expect((await fetch(open, file)).text).toContain("not a file inside EARSHOT_IMPORT_DIR");
  }
  expect((await fetch(closed, join(inbox, "tweets.csv"))).text).toContain("reads no files");
});

test("SIGTERM lets a call finish, then exits", async () => {
  const { fake, env } = await startKaito({ latencyMs: 40 });
  const { url, child, done } = await startHttp(env);
  const pending = call(await httpClient(url), "social_listening_report", { token: "QLN" });
  await until(() => fake.calls("search").length > 0);
  child.kill("SIGTERM");
  expect((await pending).text).toContain("## Hot Topics");
  expect((await done).code).toBe(0);
});

test("a cancellation, which arrives on another connection, stops the calls to Kaito", async () => {
  const { fake, env } = await startKaito({ latencyMs: 100 });
  const [client, cancel] = [await httpClient((await startHttp(env)).url), new AbortController()];
  const pending = call(client, "social_listening_report", { token: "QLN" }, { signal: cancel.signal }).catch(() => {});
  await until(() => fake.calls("smart_followers").length > 0);
  cancel.abort();
  await Promise.all([pending, sleep(2500)]);
  expect(fake.calls("smart_followers").length).toBeLessThan(60);
});

test("50 clients at once each get the right report or a clear busy", async () => {
  const { fake, env } = await startKaito({ latencyMs: 20 });
  const { url } = await startHttp(env);
  const clients = await Promise.all(Array.from({ length: 50 }, () => httpClient(url)));
  const end = new Date(Date.now() - 1000).toISOString();
  const window = { start: new Date(Date.now() - 7 * 86_400_000).toISOString(), end };
  const results = await Promise.all(
    clients.map((client) => call(client, "social_listening_report", { token: "QLN", ...window })),
  );
  const reports = results.filter(({ isError }) => !isError);
  expect(reports.length).toBeGreaterThanOrEqual(8);
  expect(new Set(reports.map(({ text }) => text)).size).toBe(1);
  expect(new Set(reports.map(({ content }) => content[1].text)).size).toBe(reports.length);
  expect(results.filter(({ isError, text }) => isError && !text.includes("(code: busy)"))).toEqual([]);
  expect(fake.calls("smart_followers")).toHaveLength(93);
});

test("a call that cannot start in time is told that the server is busy", async () => {
  const { env } = await startKaito({ fault: ({ operation }) => operation === "smart_followers" && "stall" });
  const client = await httpClient((await startHttp({ ...env, EARSHOT_CALL_BUDGET_MS: "5000" })).url);
  const results = await Promise.all(
    Array.from({ length: 10 }, () => call(client, "social_listening_report", { token: "QLN" })),
  );
  expect(results.filter(({ text }) => text.includes("(code: busy)"))).toHaveLength(2);
});
