import type { Topic } from "./report.js";
import type { Tweet } from "./tweet.js";

const TOPICS_SHOWN = 8;
export const TWEETS_SHOWN = 5;

export function shownTopics(topics: Topic[]): Topic[] {
  return topics.filter((topic, index) => index < TOPICS_SHOWN || topic.urgency === "urgent");
}

/** The topic's first tweets, always with one that sets its urgency. */
export function shownTweets(topic: Topic, limit: number = TWEETS_SHOWN): Tweet[] {
  const first = topic.tweets.slice(0, limit);
  const setter = topic.tweets.find((tweet) => tweet.urgency === topic.urgency);
  return setter === undefined || first.includes(setter) ? first : [...first.slice(0, -1), setter];
}
