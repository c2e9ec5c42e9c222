import { format, parse } from "node:path";
import pino, { type Logger } from "pino";
import { digest } from "../domain/digest.js";
import { EarshotError } from "../domain/errors.js";
import { redact } from "../domain/redact.js";
import type { KaitoConnection } from "../sources/kaito/connection.js";
import type { DirectoryReader } from "../sources/kaito/directory.js";
import { Database } from "../store/database.js";
import { updatePace } from "../store/pace.js";
import { type Settings, secretsOf } from "./settings.js";

export interface Remote {
  kaito: KaitoConnection;
  /** Null when the directory is turned off. */
  directory: DirectoryReader | null;
}

/** What one process shares between reports. Each part is made on first use, so that starting up cannot fail on it. */
export class Services {
  readonly log: Logger;
  readonly databasePath: string;
  private runsDb: Database | undefined;
  private demoCache: Database | undefined;
  private opening: Promise<Remote> | undefined;

  constructor(
    readonly settings: Settings,
    readonly demo: boolean = false,
  ) {
    const streamWrite = (line: string): string => redact(line, secretsOf(settings));
    this.log = pino({ level: settings.LOG_LEVEL, base: null, hooks: { streamWrite } }, process.stderr);
    const { dir, name, ext } = parse(settings.EARSHOT_DB);
    const hasOwnFile = demo && settings.EARSHOT_DB !== ":memory:";
    this.databasePath = hasOwnFile ? format({ dir, name: `${name}.demo`, ext }) : settings.EARSHOT_DB;
  }

  get db(): Database {
    this.runsDb ??= new Database(this.databasePath);
    return this.runsDb;
  }

  /** The demo's week moves with the clock, so what was learnt about its authors must not outlive the process. */
  get cache(): Database {
    if (!this.demo) return this.db;
    this.demoCache ??= new Database(":memory:");
    return this.demoCache;
  }

  remote(): Promise<Remote> {
    this.opening ??= this.connect();
    return this.opening;
  }

  close(): void {
    this.runsDb?.close();
    this.demoCache?.close();
  }

  private async connect(): Promise<Remote> {
    if (this.demo) {
      const { demoConnection } = await import("../sources/demo/connection.js");
      return { kaito: demoConnection(), directory: null };
    }
    const { KAITO_API_KEY: key, KAITO_TRANSPORT: transport, EARSHOT_DIRECTORY_URL: directoryUrl } = this.settings;
    if (key === undefined) {
      throw new EarshotError(
        "missing_key",
        "KAITO_API_KEY is not set, so Kaito cannot be searched.",
        "Set KAITO_API_KEY, or report on an export with --from FILE (the `file` argument), or try `earshot demo`.",
      );
    }
    const [{ LiveConnection }, { directoryAt }] = await Promise.all([
      import("../sources/kaito/connection.js"),
      import("../sources/kaito/directory.js"),
    ]);
    const kaito = new LiveConnection(
      {
        transport,
        key,
        url: transport === "rest" ? this.settings.KAITO_API_URL : this.settings.KAITO_MCP_URL,
        requestsPerSecond: this.settings.KAITO_REQUESTS_PER_SECOND,
        timeoutMs: this.settings.KAITO_TIMEOUT_MS,
      },
      (change) => updatePace(this.db, digest(key), change),
      this.log,
    );
    return { kaito, directory: directoryUrl === "off" ? null : directoryAt(directoryUrl) };
  }
}
