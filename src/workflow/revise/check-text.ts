import { handleKey } from "../../domain/handle.js";
import { NARRATIVE_TAG } from "../../domain/report.js";
import type { Run } from "../../domain/run.js";
import { counted, listed, quoted } from "../../domain/text.js";
import { MAX_ACTION_LENGTH } from "../../domain/vocabulary.js";
import { sentenceCount, wordingFaults } from "../../domain/wording-rules.js";

const HANDLE = /(?<![\w@])@(\w+)/g;
const TRAILING_TAGS = /(?:^|[.!?:]\s*)(?:\[\[narrative:[^\]]*\]\][\s,;]*(?:and\s+)?)+\.?\s*$/;

const LIMITS = {
  title: { length: 90, sentences: [1, 1] },
  overview: { length: 600, sentences: [2, 3] },
  reason: { length: 200, sentences: [1, 1] },
  action: { length: MAX_ACTION_LENGTH, sentences: [1, 1] },
  paragraph: { length: 700, sentences: [1, 2] },
} as const;
export type TextKind = keyof typeof LIMITS;

/** Holds an agent's prose to the rules of a report. */
export class TextChecker {
  private readonly handles: Set<string>;

  constructor(private readonly run: Run) {
    const inTweets = run.tweets.flatMap(({ author, text }) => [author.handle ?? "", ...handlesIn(text)]);
    this.handles = new Set([...inTweets, ...run.project.excluded_handles].map(handleKey));
  }

  faults(text: string, kind: TextKind): string[] {
    const { length, sentences } = LIMITS[kind];
    if (text.trim() === "") return ["is empty"];
    if (text.length > 10 * length) return [`is ${text.length} characters long; the limit is ${length}`];
    const faults = [...wordingFaults(text), ...this.narrativeFaults(text, kind)];
    if (text.trim().length > length) faults.push(`is ${text.trim().length} characters long; the limit is ${length}`);
    if (/[\r\n]/.test(text.trim()))
      faults.push(kind === "paragraph" ? "holds a line break, which would add a paragraph" : "holds a line break");
    const count = sentenceCount(text);
    if (count < sentences[0] || count > sentences[1]) {
      faults.push(`has ${counted(count, "sentence")}; write ${listed([...new Set(sentences)].map(String), "or")}`);
    }
    if (kind === "action") {
      if (/[@\d]/.test(text)) faults.push("may hold no handles or numbers");
      if (/;|\b(?:because|since)\b/i.test(text))
        faults.push('must be one clause with no reasoning, such as "Clarify now to contain risk"');
    } else {
      const strangers = handlesIn(text).filter((handle) => !this.handles.has(handleKey(handle)));
      faults.push(...strangers.map((handle) => `names @${handle}, who is not in this run`));
    }
    return faults;
  }

  private narrativeFaults(text: string, kind: TextKind): string[] {
    const cited = narrativesIn(text);
    if (/\[\[\s*narrative/i.test(text.replace(NARRATIVE_TAG, "")))
      return ["has a malformed tag; write [[narrative:<id>]]"];
    if (cited.length === 0) return [];
    if (kind !== "paragraph") return ["has a narrative tag, which belongs only in the Summary"];
    const known = this.run.narratives.map((narrative) => narrative.id);
    const faults = cited
      .filter((id) => !known.includes(id))
      .map((id) => {
        const near = known.filter((other) => other.toLowerCase().includes(id.toLowerCase())).slice(0, 3);
        const hint = near.length > 0 ? `did you mean ${listed(near.map(quoted), "or")}?` : "say it in plain words";
        return `cites the narrative ${quoted(id)}, which is not in ${known.length === 0 ? "this run, as it has no narrative list" : "Kaito's list"}; ${hint}`;
      });
    return TRAILING_TAGS.test(text)
      ? [...faults, "ends in a list of narratives; put each inside the sentence that makes its point"]
      : faults;
  }
}

export function narrativesIn(text: string): string[] {
  return [...text.matchAll(NARRATIVE_TAG)].map((tag) => tag[1] ?? "");
}

export function handlesIn(text: string): string[] {
  return [...text.matchAll(HANDLE)].map((match) => match[1] ?? "");
}
