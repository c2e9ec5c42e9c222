import { z } from "zod";
import type { Narrative } from "../domain/report.js";
import { type CacheKind, cached, forDays, type Lookup } from "./cached.js";
import type { Job } from "./job.js";

const NARRATIVES: CacheKind<Narrative[]> = {
  name: "narratives",
  schema: z.array(z.object({ id: z.string(), name: z.string().nullable() })),
  isFresh: forDays(3),
};

/** The hosted service lists at most 100; a `query` reaches the rest. */
export async function loadNarratives(job: Job, query?: string): Promise<Lookup<Narrative[]>> {
  const kaito = await job.kaito();
  const asked = kaito.listsAreWhole ? undefined : query;
  return cached(job, NARRATIVES, asked === undefined ? "all" : `query:${asked}`, () => kaito.narratives(asked));
}
