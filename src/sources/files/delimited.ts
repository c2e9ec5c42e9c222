import { pipeline } from "node:stream/promises";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import type { FieldFinder } from "./fields.js";
import { MAX_COLUMNS, MAX_TABLE_ROW, tooLarge, unreadable } from "./limits.js";
import { findHeader, HEADER_SEARCH_ROWS, noTextColumn, type RowSink, tableReader } from "./table.js";

const DELIMITERS = [",", ";", "\t", "|"];

const LENIENT: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_quotes: true,
  relax_column_count: true,
  max_record_size: MAX_TABLE_ROW,
};

/** `sample` is the start of `chunks`. The separator is whichever gives the best header. */
export async function readDelimited(
  sample: string,
  chunks: AsyncIterable<string>,
  finder: FieldFinder,
  sink: RowSink,
): Promise<void> {
  const [best] = DELIMITERS.map((delimiter) => {
    const options: Options = {
      ...LENIENT,
      delimiter,
      quote: delimiter === "\t" && sample.includes("\t") && !quotesItsCells(sample) ? false : '"',
    };
    const rows: string[][] = parseAtOnce(sample.slice(0, MAX_TABLE_ROW), {
      ...options,
      to: HEADER_SEARCH_ROWS,
      skip_records_with_error: true,
    });
    const header = findHeader(rows, finder);
    const widest = rows.reduce((a, b) => (b.length > a.length ? b : a), []);
    return { options, rows, header, widest };
  }).sort((a, b) => (b.header?.recognised ?? 0) - (a.header?.recognised ?? 0) || headerWidth(b) - headerWidth(a));
  if (!best?.header) {
    if (sample.length > MAX_TABLE_ROW && !/[\r\n]/.test(sample)) throw tooLarge("A line", MAX_TABLE_ROW);
    throw noTextColumn(best?.rows.find((row) => row.length > best.widest.length / 2) ?? []);
  }
  const take = tableReader(best.rows, best.header, finder, sink);
  const width = best.rows[best.header.index]?.length ?? 0;
  const parser = parse({ ...best.options, ignore_last_delimiters: MAX_COLUMNS });
  parser.on("data", (cells: string[]) => {
    try {
      for (const row of unfused(cells, width, best.options)) take(row);
    } catch (error) {
      parser.destroy(error as Error);
    }
  });
  await pipeline(chunks, parser).catch((error: unknown) => {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === "CSV_MAX_RECORD_SIZE")
      throw tooLarge(`The row at line ${error.lines} (is a quote left open?)`, MAX_TABLE_ROW);
    const cause =
      error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote is never closed, so the file may be cut off" : error.code;
    throw unreadable(
      `The table cannot be read after row ${error.records}: ${cause}.`,
      "Mend that row, or export the file again.",
    );
  });
}

/**
 * A quote that is never closed runs on to the next one, and fuses the rows in between into one cell. The parser leaves
 * such a cell's quotes in place, so its lines can be read again one at a time. The row with the open quote stays unreadable.
 */
function unfused(cells: string[], width: number, options: Options): string[][] {
  const column = cells.findIndex((cell) => cell.startsWith('"') && cell.includes("\n"));
  if (column === -1 || options.quote === false) return [cells];
  const [cell, delimiter] = [cells[column] ?? "", String(options.delimiter)];
  const [first = 0, second = 0] = cell.split("\n").map((line) => line.split(delimiter).length - 1);
  const isUnbalanced = cells.length !== width || cell.split('"').length % 2 === 0;
  if (!isUnbalanced || first < width - 1 - column || second < column) return [cells];
  const reread = (line: string): string[] =>
    parseAtOnce(line, { ...options, skip_records_with_error: true })[0] ?? [line];
  return cells.join(delimiter).split(/\r?\n/).map(reread);
}

/** With a header of one column, the separator that the rows hold least is the harmless one. */
function headerWidth(found: { rows: string[][]; header: { index: number } | null; widest: string[] }): number {
  if (!found.header) return found.widest.length;
  const width = found.rows[found.header.index]?.length ?? 0;
  return width > 1 ? width : -found.widest.length;
}

/** Many TSV writers never quote, and then a tweet that opens with a quotation mark would swallow the rows after it. */
function quotesItsCells(sample: string): boolean {
  const faults = new Set<string | undefined>();
  const onSkip = (error: CsvError | undefined): undefined => void faults.add(error?.code);
  const strictly: Options = {
    ...LENIENT,
    delimiter: "\t",
    relax_quotes: false,
    skip_records_with_error: true,
    on_skip: onSkip,
  };
  parseAtOnce(sample.slice(0, MAX_TABLE_ROW), strictly);
  const isWhole = sample.length <= MAX_TABLE_ROW;
  return !faults.has("CSV_INVALID_CLOSING_QUOTE") && !(isWhole && faults.has("CSV_QUOTE_NOT_CLOSED"));
}
