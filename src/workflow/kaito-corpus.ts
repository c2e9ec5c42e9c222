import type { Corpus, Note, TimeWindow } from "../domain/report.js";
import type { SearchScope } from "../domain/run.js";
import { counted, quoted } from "../domain/text.js";
import type { Language } from "../domain/vocabulary.js";
import type { SearchPage } from "../sources/kaito/search-rows.js";
import type { Identity } from "./inputs.js";
import type { Job } from "./job.js";
import { chooseKeyword, type KeywordChoice } from "./keyword-scope.js";
import { loadNarratives } from "./narratives.js";
import { resolveProject } from "./resolve.js";
import { collectTopTweets, type TopTweets } from "./top-tweets.js";

export interface KaitoRequest {
  identity: Identity;
  window: TimeWindow;
  languages: Language[];
  acceptNoisy: boolean;
}

export async function kaitoCorpus(job: Job, request: KaitoRequest): Promise<Corpus & { scope: SearchScope }> {
  const { identity, window, languages } = request;
  const kaito = await job.kaito();
  const [{ project, notes }, narratives] = await Promise.all([resolveProject(job, identity), loadNarratives(job)]);

  job.progress({ message: "Fetching the top tweets" });
  const fetchPage = (scope: SearchScope, from: number): Promise<SearchPage> =>
    kaito.search({
      scope,
      from,
      languages,
      order: "top",
      earliest: Date.parse(window.start),
      latest: Date.parse(window.end),
      excludedHandles: project.excluded_handles,
    });
  const choice =
    project.token === null
      ? await chooseKeyword(project, identity, request.acceptNoisy, (keyword) => fetchPage({ keyword }, 0))
      : null;
  const scope: SearchScope = choice ? { keyword: choice.keyword } : { tokens: project.token ?? "" };
  const top = await collectTopTweets(
    {
      fetch: async (from) => (from === 0 && choice ? choice.firstPage : fetchPage(scope, from)),
      onLost: (error) => job.survive(error),
    },
    window,
    project.excluded_handles,
  );

  const { demo } = job.services;
  if (demo)
    notes.unshift({
      code: "demo_data",
      message: "This is demo data: the project, the accounts and the tweets are all fictional.",
    });
  if (narratives.value === undefined) {
    notes.push({
      code: "narratives_unavailable",
      message: "Kaito's narrative list could not be fetched, so no narratives are tagged.",
    });
  }
  return {
    source: demo ? "demo" : "kaito",
    project,
    window,
    scope,
    tweets: top.tweets,
    narratives: narratives.value ?? [],
    notes: [...notes, ...keywordNotes(choice), ...pagingNotes(top)],
  };
}

function keywordNotes(choice: KeywordChoice | null): Note[] {
  if (choice === null) return [];
  const message = `These tweets come from the keyword search ${quoted(choice.keyword)}, not a Kaito token: precision and new-voice recall are weaker, and no affiliates are excluded.`;
  const noisy = { code: "noisy_corpus", message: "Most of the first page did not seem to be about the project." };
  return [{ code: "keyword_corpus", message }, ...(choice.noisy ? [noisy] : [])];
}

function pagingNotes({ lostPages, malformedRows, reachedDepthLimit }: TopTweets): Note[] {
  const notes: Note[] = [];
  if (lostPages > 0) {
    const message = `The corpus is partial: ${counted(lostPages, "page")} of results could not be fetched, so some top tweets may be missing. Run the report again.`;
    notes.push({ code: "partial", message });
  }
  if (malformedRows > 0) {
    notes.push({
      code: "malformed_rows",
      message: `Skipped ${counted(malformedRows, "malformed row")} in Kaito's replies.`,
    });
  }
  if (reachedDepthLimit) {
    const message = "Kaito serves no results past offset 500, and too few of those before it were by outside accounts.";
    notes.push({ code: "depth_limit", message });
  }
  return notes;
}
