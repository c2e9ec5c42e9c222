import type { Report } from "../domain/report.js";
import type { Format } from "../domain/vocabulary.js";
import { renderCsv } from "./csv.js";
import { renderHtml } from "./html/page.js";
import { toJson } from "./json.js";
import { renderMarkdown } from "./markdown.js";

const RENDERERS: Record<Format, (report: Report) => string> = {
  markdown: renderMarkdown,
  html: renderHtml,
  csv: renderCsv,
  json: (report) => `${toJson(report)}\n`,
};

export function render(report: Report, format: Format): string {
  return RENDERERS[format](report);
}
