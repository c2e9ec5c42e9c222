import type { ReportWindow } from "./report.js";
import type { Tier, Urgency } from "./vocabulary.js";

export interface TopicSketch {
  id: string;
  title: string;
  tweet_count: number;
  urgency: Urgency;
}

/** A topic of the later run, with what it was in the earlier one. */
export type TopicChange = TopicSketch & { was: TopicSketch; shared_tweets: number };

export interface Comparison {
  project: string;
  before: { run_id: string; window: ReportWindow; tweet_count: number };
  after: Comparison["before"];
  new: TopicSketch[];
  growing: TopicChange[];
  fading: TopicChange[];
  steady: TopicChange[];
  gone: TopicSketch[];
  urgency_changes: TopicChange[];
  new_key_voices: {
    handle: string;
    tier: Tier;
    smart_followers: number | null;
    followers: number | null;
    topic: string | null;
  }[];
  notes: string[];
}
