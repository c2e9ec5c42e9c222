import type { Focus, Report } from "../domain/report.js";
import type { Run } from "../domain/run.js";
import { loadRun, saveRun, updateRun } from "../store/runs.js";
import { assembleReport } from "./assemble.js";
import { withFindings } from "./author-facts.js";
import { withNewDraft } from "./draft.js";
import { findProfiles, findStanding } from "./enrich.js";
import { fetchRun } from "./fetch.js";
import { type CorpusInput, type FocusInput, parseFocus, type ReportInput } from "./inputs.js";
import type { Job } from "./job.js";

/** Every stage in one go. The run is stored once, whole. */
export async function runReport(job: Job, input: ReportInput): Promise<Report> {
  const focus = parseFocus(input);
  return assembleReport(store(job, await analyse(job, await fetchRun(job, input), focus)));
}

export async function startRun(job: Job, input: CorpusInput): Promise<Run> {
  return store(job, await fetchRun(job, input));
}

/** A draft that nobody has revised is redone with the new facts. */
export async function enrichRun(job: Job, runId: string, allProfiles: boolean): Promise<Run> {
  const { db } = job.services;
  const standing = await findStanding(job, loadRun(db, runId), true);
  const enriched = updateRun(db, runId, (run) => {
    const next = withFindings(run, standing);
    const isUntouched = !next.revised.draft && !next.revised.summary;
    return next.draft && isUntouched && standing.length > 0 ? withNewDraft(next, next.draft.focus) : next;
  });
  const profiles = await findProfiles(job, enriched, allProfiles ? "all" : "shown", true);
  return updateRun(db, runId, (run) => ({ ...withFindings(run, profiles), stats: job.addedTo(run.stats) }));
}

export async function clusterRun(job: Job, runId: string, input: FocusInput): Promise<Report> {
  const focus = parseFocus(input);
  return assembleReport(store(job, await analyse(job, loadRun(job.services.db, runId), focus)));
}

async function analyse(job: Job, run: Run, focus: Focus): Promise<Run> {
  const enriched = withFindings(run, await findStanding(job, run));
  job.progress({ message: "Grouping the tweets into topics" });
  const drafted = withNewDraft(enriched, focus);
  return withFindings(drafted, await findProfiles(job, drafted, "shown"));
}

function store(job: Job, run: Run): Run {
  const finished = { ...run, stats: job.addedTo(run.stats) };
  saveRun(job.services.db, finished);
  job.services.log.info({ run_id: run.id, ...finished.stats }, "run stored");
  return finished;
}
