const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };

/** X escapes exactly these three in a tweet's text; any other entity is what the author typed. */
export function unescapeTweet(text: string): string {
  return text
    .replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES[entity] ?? entity)
    .replace(/\r\n?/g, "\n")
    .trim()
    .toWellFormed();
}
