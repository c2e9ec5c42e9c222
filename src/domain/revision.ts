/** An agent's edits, as it sent them. Labels and urgencies are checked later, so that every fault is listed at once. */
export interface Revision {
  topics?: TopicEdit[];
  tweets?: TweetEdit[];
  summary?: string[];
}

export interface TopicEdit {
  /** Left out to make a new topic. */
  id?: string;
  title?: string;
  labels?: string[];
  overview?: string;
  merge?: string[];
  add_tweets?: string[];
}

export interface TweetEdit {
  id: string;
  /** A topic's id, or "none". */
  topic?: string;
  off_topic?: boolean;
  labels?: string[];
  urgency?: string;
  reason?: string;
  action?: string;
}

export const NO_TOPIC = "none";
