import { basename } from "node:path";
import type { Corpus, Note, Project, TimeWindow } from "../domain/report.js";
import { oneLine } from "../domain/text.js";
import type { Language } from "../domain/vocabulary.js";
import type { ReadingHints } from "../sources/files/hints.js";
import { readTweetFile } from "../sources/files/read.js";
import type { Identity } from "./inputs.js";
import type { Job } from "./job.js";
import { bareName } from "./match-token.js";
import { distinct } from "./resolve.js";

export interface FileRequest {
  path: string;
  hints: ReadingHints;
  identity: Identity;
  window: TimeWindow | null;
  languages: Language[] | null;
  limit: number;
}

export async function fileCorpus(job: Job, { identity, ...request }: FileRequest): Promise<Corpus> {
  const { handle } = identity;
  const name = identity.token === null ? null : bareName(identity.token);
  const fileName = request.path === "-" ? "standard input" : oneLine(basename(request.path));
  const project: Project = {
    display_name: name ?? (handle === null ? fileName : `@${handle}`),
    mode: "file",
    token: null,
    official_handle: handle,
    excluded_handles: distinct([handle, ...identity.extras]),
    aliases: distinct([name, handle]),
  };
  job.progress({ message: `Reading ${fileName}` });
  const { tweets, window, notes } = await readTweetFile({
    ...request,
    excludedHandles: project.excluded_handles,
    signal: job.signal,
    onRows: (done) => job.progress({ message: `Reading ${fileName}`, done }),
  });
  const ownTweets: Note = {
    code: "official_unknown",
    message: "No official handle was given, so the project's own tweets may be included.",
  };
  return { source: "file", project, window, tweets, narratives: [], notes: handle ? notes : [...notes, ownTweets] };
}
