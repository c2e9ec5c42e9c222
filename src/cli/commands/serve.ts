import type { Command } from "commander";
import { EarshotError } from "../../domain/errors.js";
import { favourSmallHeap, type Session } from "../session.js";

const [DEFAULT_HOST, DEFAULT_PORT] = ["127.0.0.1", 3333];

interface ServeOptions {
  demo?: boolean;
  http?: boolean;
  host?: string;
  port?: number;
}

export function addServe(program: Command, session: Session): void {
  program
    .command("serve")
    .description("run the MCP server, over stdio unless --http is given")
    .option("--demo", "serve the fictional demo project; no key, no network")
    .option("--http", "serve streamable HTTP at /mcp")
    .option("--host <host>", `address to listen on (default: ${DEFAULT_HOST})`)
    .option("--port <port>", `port to listen on; 0 picks a free one (default: ${DEFAULT_PORT})`, Number)
    .action(async ({ demo = false, http, host, port }: ServeOptions) => {
      favourSmallHeap();
      if (!http) {
        if (host !== undefined || port !== undefined)
          throw new EarshotError("invalid_input", "--host and --port apply only to HTTP.", "Add --http.");
        const { serveStdio } = await import("../../mcp/stdio.js");
        return serveStdio(session.settings, demo, session.stopSignal());
      }
      if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65_535)) {
        throw new EarshotError("invalid_input", "The port must be a whole number from 0 to 65535.", "Correct --port.");
      }
      const { serveHttp } = await import("../../mcp/http/serve.js");
      const onListening = (url: string): void => {
        session.print({ url }, () => "");
        session.remark(`Earshot is listening on ${url}`);
      };
      await serveHttp(session.settings, {
        host: host ?? DEFAULT_HOST,
        port: port ?? DEFAULT_PORT,
        demo,
        stop: session.stopSignal(),
        onListening,
      });
    });
}
