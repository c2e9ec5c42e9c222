import { httpUrl, oneLine, printable } from "../domain/text.js";

const OUTER_UNDERSCORES = /(?<![\p{L}\p{N}_])_+|_+(?![\p{L}\p{N}_])/gu;
const COULD_EMPHASISE = /(?<![\p{L}\p{N}_])_+\S[\s\S]*_(?![\p{L}\p{N}])/u;

/** Escapes no more than it must, since models and people read the source too. */
function escapeLine(line: string, hasEmphasis: boolean): string {
  const escaped = line
    .replace(/[\\`*[\]|~]|&(?=#?\w+;)|#(?=#|\s*$)|(?<=#)#|(?<=\w)@(?=\w)|(?<!\bhttps?):(?=\/\/)/gi, "\\$&")
    .replaceAll("<", "&lt;")
    .replace(/^(?:[>+=-]|#(?!\w)|:(?=-)|_(?=[_\s]))/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
  return hasEmphasis
    ? escaped.replace(OUTER_UNDERSCORES, (run) => "\\_".repeat(run.length)).replace(/^\\\\_/, "\\_")
    : escaped;
}

/** Text for one line of Markdown. Spaces at its ends are kept. */
export function inline(text: string): string {
  const line = printable(text).replace(/\s+/g, " ");
  return escapeLine(line, COULD_EMPHASISE.test(line));
}

/** For text that shares its line with other untrusted text, where an underscore could pair up across them. */
export function isolated(text: string): string {
  return escapeLine(oneLine(text), true);
}

export function blockQuote(text: string): string {
  const safe = printable(text).trim();
  const hasEmphasis = COULD_EMPHASISE.test(safe);
  const lines = safe
    .replace(/\n\s*\n/g, "\n\n")
    .split("\n")
    .map((line) => escapeLine(line.trim(), hasEmphasis));
  return lines.map((line, index) => (line === "" ? ">" : `> ${line}${lines[index + 1] ? "  " : ""}`)).join("\n");
}

/** An http(s) address with nothing in it that could end a link early; null for any other. */
export function safeUrl(url: string | null): string | null {
  return (
    httpUrl(url)?.replace(/[()[\]<>`*\\|'"\s]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`) ?? null
  );
}
