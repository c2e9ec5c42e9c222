import type { Corpus, Draft, DraftTopic, Focus } from "../domain/report.js";
import { type Assessment, compareTweets } from "../domain/tweet.js";
import { arrangeTopics } from "./arrange.js";
import { cluster } from "./clustering/cluster.js";
import { gatherStories } from "./clustering/stories.js";
import { joinTwins } from "./clustering/twins.js";
import { type DescribeContext, describeTopic } from "./describe.js";
import { matchFocus } from "./focus.js";
import { markNoise } from "./noise.js";
import { ProjectNames } from "./project-names.js";
import { focusTitle } from "./prose/title.js";
import { type Reading, read } from "./reading.js";
import { Standing } from "./standing.js";
import { Frequencies } from "./subject.js";
import { assessAll } from "./urgency.js";

const FEW_TOPICS = 3;

export type CorpusReading = Omit<DescribeContext, "assessments" | "takenTitles">;

/** `all` has the most reach first, so that nothing downstream depends on the order that tweets arrived in. */
export function readCorpus({ project, tweets, window }: Corpus): CorpusReading {
  const names = new ProjectNames(project, tweets);
  const all = tweets.toSorted(compareTweets).map((tweet) => read(tweet, names));
  markNoise(all, names, new Standing(tweets));
  // Bought engagement would make every honest tweet look ordinary.
  const honest = all.filter((reading) => reading.noise === null);
  return {
    names,
    all,
    window,
    standing: new Standing(honest.map(({ tweet }) => tweet)),
    corpus: new Frequencies(honest),
  };
}

export function draftAnalysis(corpus: Corpus, focus: Focus): Draft {
  const reading = readCorpus(corpus);
  const relevant = reading.all.filter(({ noise }) => noise === null);
  const { tweets: inFocus, subjects } = matchFocus(focus.custom ?? "", relevant, reading.names);
  const focusedGroups = group(
    relevant.filter((tweet) => inFocus.has(tweet)),
    reading.corpus,
  );
  // What the user asked about is never left unclustered: the leftovers have the focus in common.
  const leftovers = relevant.filter(
    (tweet) => subjects && inFocus.has(tweet) && !focusedGroups.some((members) => members.includes(tweet)),
  );
  const others = group(
    relevant.filter((tweet) => !inFocus.has(tweet)),
    reading.corpus,
  );
  const groups = [...focusedGroups, leftovers, ...others].filter((members) => members.length > 0);
  const leftoverTitle = subjects && leftovers.length > 1 ? focusTitle(subjects, focusedGroups.length > 0) : undefined;
  const assessments = assessAll(reading.all, groups, reading.standing, corpus.window);

  const context: DescribeContext = { ...reading, assessments, takenTitles: new Set() };
  const topics = [...groups, ...loneTopics(relevant, groups, assessments)]
    .sort((a, b) => b.length - a.length)
    .map(
      (members, index): DraftTopic => ({
        id: String(index),
        ...describeTopic(members, context, members === leftovers ? leftoverTitle : undefined),
        overview_revised: false,
        refs: members.map(({ tweet }) => tweet.ref),
        matches_focus: members.some((member) => inFocus.has(member) && !member.inCampaign),
      }),
    );
  return numbered(corpus, { focus, topics, assessments });
}

/** Campaigns are grouped apart, so that they neither swell a real story nor lend it their words. */
function group(readings: Reading[], corpus: Frequencies): Reading[][] {
  const organic = readings.filter(({ inCampaign }) => !inCampaign);
  return [
    ...gatherStories(joinTwins(cluster(organic), organic, corpus), organic, corpus),
    ...cluster(readings.filter(({ inCampaign }) => inCampaign)),
  ];
}

/** A lone urgent tweet is always shown. Where there are few topics, so is any lone tweet that is worth an answer. */
function loneTopics(readings: Reading[], groups: Reading[][], assessments: Record<string, Assessment>): Reading[][] {
  const placed = new Set(groups.flat());
  const lone = (urgency: string): Reading[] =>
    readings.filter((reading) => !placed.has(reading) && assessments[reading.tweet.ref]?.urgency === urgency);
  const saysSomething = ({ stems }: Reading): boolean => stems.size >= 3;
  const room = Math.max(0, FEW_TOPICS - groups.length - lone("urgent").length);
  return [
    ...lone("urgent"),
    ...[...lone("moderate urgency"), ...lone("low urgency").filter(saysSomething)].slice(0, room),
  ].map((reading) => [reading]);
}

/** Numbers the topics in report order, so that "t1" leads. */
function numbered(corpus: Corpus, draft: Draft): Draft {
  const order = arrangeTopics(corpus.tweets, { ...draft, focus: { ...draft.focus, labels: null } }).topics.map(
    (topic) => topic.id,
  );
  const topics = draft.topics.toSorted((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
  return { ...draft, topics: topics.map((topic, index) => ({ ...topic, id: `t${index + 1}` })) };
}
