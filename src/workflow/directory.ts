import { z } from "zod";
import { EarshotError, messageOf } from "../domain/errors.js";
import {
  DIRECTORY_FILES,
  type DirectoryEntry,
  type DirectoryFile,
  directoryEntry,
} from "../sources/kaito/directory.js";
import { type CacheKind, cached, forDays } from "./cached.js";
import type { Job } from "./job.js";

const DIRECTORY: CacheKind<DirectoryEntry[]> = {
  name: "directory",
  schema: z.array(directoryEntry),
  isFresh: forDays(7),
};

export interface Directory {
  entries: DirectoryEntry[];
  state: "ok" | "off" | "stale" | "failed";
}

export async function loadDirectory(job: Job): Promise<Directory> {
  const { directory } = await job.services.remote();
  if (directory === null) return { entries: [], state: "off" };
  const read = (file: DirectoryFile): Promise<DirectoryEntry[]> =>
    directory(file, job.signal).catch((error: unknown) => {
      job.signal.throwIfAborted();
      throw new EarshotError("kaito_unavailable", `The directory cannot be read: ${messageOf(error)}.`, "Retry later.");
    });
  const files = Object.keys(DIRECTORY_FILES) as DirectoryFile[];
  const lookups = await Promise.all(files.map((file) => cached(job, DIRECTORY, file, () => read(file))));
  const entries = lookups.flatMap((lookup) => lookup.value ?? []);
  if (lookups.some((lookup) => lookup.value === undefined)) return { entries, state: "failed" };
  return { entries, state: lookups.every((lookup) => lookup.outcome === "ok") ? "ok" : "stale" };
}

/** Only the token identifies a project: display tickers and names collide. */
export function entriesFor(directory: Directory, token: string): DirectoryEntry[] {
  return directory.entries.filter((entry) => entry.token === token);
}
