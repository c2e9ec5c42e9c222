import { keyPhraseOf } from "../prose/key-phrase.js";
import type { Reading } from "../reading.js";
import { Frequencies } from "../subject.js";

/** Joins groups that turn on the same name of two or more words, as the reports of a launch and the reactions to it do. */
export function joinTwins(groups: Reading[][], all: Reading[], corpus: Frequencies): Reading[][] {
  const joined = new Map<unknown, Set<Reading>>();
  for (const group of groups) {
    const phrase = keyPhraseOf(group, new Frequencies(group), corpus);
    const key = phrase?.isName && phrase.words > 1 ? phrase.text.toLowerCase() : group;
    joined.set(key, new Set([...(joined.get(key) ?? []), ...group]));
  }
  return [...joined.values()].map((members) => all.filter((reading) => members.has(reading)));
}
