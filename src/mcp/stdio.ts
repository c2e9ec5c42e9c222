import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import type { Settings } from "../workflow/settings.js";
import { anyFile } from "./file-access.js";
import { Runtime } from "./runtime.js";
import { createServer } from "./server.js";

/** Lets quick calls answer a client that wrote its requests and closed the pipe at once. */
const GRACE_MS = 1500;

/** Ends when the client does, which the SDK does not notice by itself. */
export async function serveStdio(settings: Settings, demo: boolean, stop: AbortSignal): Promise<void> {
  const runtime = new Runtime(settings, demo, anyFile);
  const server = createServer(runtime);
  await server.connect(new StdioServerTransport());
  await new Promise<void>((resolve) => {
    stop.addEventListener("abort", () => resolve());
    process.stdin.once("end", () => setTimeout(resolve, GRACE_MS).unref());
    process.once("beforeExit", () => resolve());
  });
  await server.close();
  await runtime.close();
}
