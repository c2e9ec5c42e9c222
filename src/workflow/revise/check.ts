import { NO_TOPIC, type Revision, type TopicEdit, type TweetEdit } from "../../domain/revision.js";
import type { Run } from "../../domain/run.js";
import { listed, quoted } from "../../domain/text.js";
import { LABELS, URGENCIES } from "../../domain/vocabulary.js";
import { draftOf } from "../assemble.js";
import { findChoice } from "../inputs.js";
import { TextChecker, type TextKind } from "./check-text.js";

/** Every way in which the edits break the rules of a report, each naming its place in the request. */
export function violationsOf(run: Run, revision: Revision): string[] {
  const check = new RevisionCheck(run, revision);
  revision.topics?.forEach((edit, index) => void check.topic(edit, `topics[${index}]`));
  revision.tweets?.forEach((edit, index) => void check.tweet(edit, `tweets[${index}]`));
  if (revision.summary) check.summary(revision.summary);
  if (!revision.topics?.length && !revision.tweets?.length && !revision.summary)
    return ["There are no edits; give topics, tweets or summary"];
  return check.violations;
}

class RevisionCheck {
  readonly violations: string[] = [];
  private readonly text: TextChecker;
  private readonly topicIds: string[];
  private readonly refs: Set<string>;
  private readonly mergedAway: string[];
  /** Where each moved tweet is going, to catch one that is sent to two places. */
  private readonly destinations = new Map<string, string>();

  constructor(run: Run, revision: Revision) {
    this.text = new TextChecker(run);
    this.topicIds = draftOf(run).topics.map((topic) => topic.id);
    this.refs = new Set(run.tweets.map((tweet) => tweet.ref));
    this.mergedAway = revision.topics?.flatMap((edit) => edit.merge ?? []) ?? [];
  }

  topic(edit: TopicEdit, place: string): void {
    if (edit.id !== undefined) this.liveTopic(edit.id, `${place}.id`);
    else if (edit.title === undefined || !(edit.add_tweets?.length || edit.merge?.length)) {
      this.add(place, "has no id, so it is a new topic and needs a title and add_tweets or merge");
    }
    for (const id of edit.merge ?? []) {
      this.knownTopic(id, `${place}.merge`);
      if (this.mergedAway.filter((other) => other === id).length > 1)
        this.add(`${place}.merge`, `${quoted(id)} is merged more than once`);
    }
    for (const ref of edit.add_tweets ?? []) this.move(ref, edit.id ?? place, `${place}.add_tweets`);
    this.prose(edit.title, "title", `${place}.title`);
    this.prose(edit.overview, "overview", `${place}.overview`);
    this.labels(edit.labels, `${place}.labels`);
  }

  tweet(edit: TweetEdit, place: string): void {
    if (edit.topic !== undefined && edit.topic !== NO_TOPIC) this.liveTopic(edit.topic, `${place}.topic`);
    this.move(edit.id, edit.topic, `${place}.id`);
    if (edit.off_topic && this.refs.has(edit.id)) this.move(edit.id, NO_TOPIC, `${place}.off_topic`);
    const urgency = edit.urgency === undefined ? undefined : findChoice(edit.urgency, URGENCIES);
    if (edit.urgency !== undefined && urgency === undefined) {
      this.add(
        `${place}.urgency`,
        `${quoted(edit.urgency)} is not a level; use ${listed(URGENCIES.map(quoted), "or")}`,
      );
    } else if (edit.off_topic && urgency !== undefined && urgency !== "not urgent") {
      this.add(`${place}.urgency`, 'an off-topic tweet is "not urgent"');
    }
    this.prose(edit.reason, "reason", `${place}.reason`);
    this.prose(edit.action, "action", `${place}.action`);
    this.labels(edit.labels, `${place}.labels`);
  }

  summary(paragraphs: string[]): void {
    if (paragraphs.length !== 3)
      this.add(
        "summary",
        `has ${paragraphs.length} paragraphs; write exactly three: conclusion, leading topics, actions`,
      );
    for (const [index, paragraph] of paragraphs.entries()) this.prose(paragraph, "paragraph", `summary[${index}]`);
  }

  private move(ref: string, destination: string | undefined, place: string): void {
    if (!this.refs.has(ref))
      this.add(place, `there is no tweet ${quoted(ref)} in this run; copy ids from get_tweets, as strings`);
    if (destination === undefined) return;
    if ((this.destinations.get(ref) ?? destination) !== destination)
      this.add(place, `the tweet ${quoted(ref)} is sent to two places`);
    this.destinations.set(ref, destination);
  }

  private knownTopic(id: string, place: string): void {
    if (!this.topicIds.includes(id))
      this.add(place, `there is no topic ${quoted(id)}; this run has ${listed(this.topicIds) || "none"}`);
  }

  private liveTopic(id: string, place: string): void {
    this.knownTopic(id, place);
    if (this.mergedAway.includes(id))
      this.add(place, `${quoted(id)} is also being merged away; use the topic that absorbs it`);
  }

  private labels(given: string[] | undefined, place: string): void {
    if (given === undefined) return;
    const labels = given.map((label) => findChoice(label, LABELS));
    for (const label of given.filter((_, index) => labels[index] === undefined)) {
      this.add(place, `${quoted(label)} is not a label; use ${listed(LABELS.map(quoted), "or")}`);
    }
    if (given.length < 1 || given.length > 3) this.add(place, `has ${given.length} labels; give one to three`);
    if (labels.includes("Other") && given.length > 1) this.add(place, '"Other" stands alone');
  }

  private prose(text: string | undefined, kind: TextKind, place: string): void {
    if (text !== undefined) for (const fault of this.text.faults(text, kind)) this.add(place, fault);
  }

  private add(place: string, fault: string): void {
    this.violations.push(`${place}: ${fault}`);
  }
}
