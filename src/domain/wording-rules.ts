const TRADING_ADVICE = [
  /\b(?:price|upside|downside|profit) targets?\b/i,
  /\btarget (?:price|of \$\d)/i,
  /\b(?:buy|sell|entry|exit) (?:signals?|zones?|recommendations?)\b/i,
  /\b(?:strong|clear|screaming|is an?) (?:buy|sell)\b(?![- ](?:off|back|pressure|side|wall|button|order))/i,
  /\b(?:buy|sell|short|accumulate|ape in|load up|dump)(?: (?:it|more|some|the token|\$\w+))? (?:now|today|here|immediately|before|while)\b/i,
  /\b(?:should|must|time to|recommend(?:s|ed)?|advise[sd]?|consider|good (?:moment|chance) to|tell \w+ to)(?: \w+ to| to)? (?:buy|sell|short(?!-)|accumulat|invest(?!ig|or)|hodl|hold (?:\$|the token|their))/i,
  /\bbuy the dip\b|\btake profits?\b|\bstop[- ]loss at\b|\bgo (?:long|short) (?:on|here|now|\$)/i,
  /(?:^|[.!?:;] )(?:buy|sell|short|long|accumulate|hodl) (?:\$\w+|the token|more\b|your\b)/i,
  /(?:^|[.!?:;] )(?:Buy|Sell|Short|Accumulate) [A-Z]{2,}\b/,
  /\b(?:will|going to|set to|should) (?:hit|reach|(?:go|rise|fall|drop) to) \$\d[\d,.]*(?![\d,.]*\s*(?:[mb]n?\b|million|billion))/i,
  /\b(?:will|going to|set to) (?:moon|pump|\d+x)\b/i,
];

/** What is wrong with text that a report says in its own words. Quoted tweets are not held to this. */
export function wordingFaults(text: string): string[] {
  const faults: string[] = [];
  if (/\bsmart[\s-]*money\b/i.test(text)) faults.push('says "smart money"; write "smart accounts"');
  const advice = TRADING_ADVICE.map((pattern) => pattern.exec(text)?.[0]).find(Boolean);
  if (advice) faults.push(`reads as trading advice ("${advice.trim()}"); describe what people say instead`);
  return faults;
}

const ABBREVIATION = /\b(?:vs|e\.g|i\.e|etc|approx|Mr|Ms|Mrs|Dr|Inc|Ltd|U\.S|U\.K|Jan|Feb|Aug|Sept?|Oct|Nov|Dec)\./g;

export function sentenceCount(text: string): number {
  return text
    .replace(ABBREVIATION, "x")
    .split(/[.!?]+["”’')]*\s+(?!\p{Ll})|[。！？]+/u)
    .filter((part) => /[\p{L}\p{N}]/u.test(part)).length;
}
