const [QUOTE, BACKSLASH] = [34, 92];
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

export const MAX_JSON_DEPTH = 64;

export class JsonTooDeep extends Error {
  constructor() {
    super(`JSON nested more than ${MAX_JSON_DEPTH} levels deep`);
  }
}

/** JSON.parse, except that numbers too long for a double (tweet and user ids) arrive as strings, digit for digit. */
export function parseExactJson(json: string): unknown {
  let rewritten = "";
  let copied = 0;
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const char = json[at] as string;
    if (char === '"') at = endOfString(json, at);
    else if (char === "{" || char === "[") {
      if (++depth > MAX_JSON_DEPTH) throw new JsonTooDeep();
    } else if (char === "}" || char === "]") depth--;
    else if (char === "-" || (char >= "0" && char <= "9")) {
      NUMBER.lastIndex = at;
      const end = NUMBER.test(json) ? NUMBER.lastIndex : at + 1;
      const literal = json.slice(at, end);
      if (Math.abs(Number(literal)) > Number.MAX_SAFE_INTEGER) {
        rewritten += `${json.slice(copied, at)}"${literal}"`;
        copied = end;
      }
      at = end - 1;
    }
  }
  return JSON.parse(rewritten + json.slice(copied));
}

/** The index of the quote that closes the string opening at `start`, or the text's length if none does. */
export function endOfString(json: string, start: number): number {
  for (let at = start + 1; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === QUOTE) return at;
  }
  return json.length;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
