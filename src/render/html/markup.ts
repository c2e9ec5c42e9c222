import { printable } from "../../domain/text.js";

/** Markup that we wrote. Any other value that reaches a page is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

type Value = Markup | string | number | null | false | Value[];

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

export function html(parts: TemplateStringsArray, ...values: Value[]): Markup {
  return new Markup(parts.reduce((page, part, index) => page + toSource(values[index - 1] ?? null) + part));
}

export function toSource(value: Value): string {
  if (value instanceof Markup) return value.source;
  if (Array.isArray(value)) return value.map(toSource).join("");
  return value === null || value === false
    ? ""
    : printable(String(value)).replace(/[&<>"']/g, (char) => ESCAPES[char] ?? char);
}
