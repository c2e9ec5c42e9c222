import { EarshotError } from "../../domain/errors.js";
import { listed, quoted } from "../../domain/text.js";
import type { FieldFinder, Fields } from "./fields.js";

/** How far down the header may be, under titles and blank rows. */
export const HEADER_SEARCH_ROWS = 50;

/** Receives each row's fields, or null for a row that cannot be read, with its place in the file. */
export type RowSink = (fields: Fields | null, position: number) => void;

export interface Header {
  index: number;
  recognised: number;
}

/** The row that names a text column and the most other columns that we know. */
export function findHeader(rows: string[][], finder: FieldFinder): Header | null {
  let best: Header | null = null;
  for (const [index, cells] of rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const fields = new Set(cells.flatMap((cell) => (cell.length > 80 ? [] : (finder.fieldOf(cell) ?? []))));
    if (fields.has("text") && fields.size > (best?.recognised ?? 0)) best = { index, recognised: fields.size };
  }
  return best;
}

export function noTextColumn(columns: string[]): EarshotError {
  const names = columns.filter((name) => name.trim() !== "").slice(0, 20);
  return new EarshotError(
    "ambiguous_file",
    `No column or field for the tweet's text was found${names.length > 0 ? ` among ${listed(names.map(quoted))}` : ""}.`,
    "Name it with --text-column (text_column). A table needs a header row.",
  );
}

/** A function that takes a table's rows in order, from the first, and passes on those below the header. */
export function tableReader(
  rows: string[][],
  header: Header,
  finder: FieldFinder,
  sink: RowSink,
): (cells: string[]) => void {
  const names = rows[header.index] ?? [];
  const toFields = finder.forColumns(names);
  let position = 0;
  return (cells) => {
    if (position++ <= header.index || cells.every(isBlank)) return;
    // Joined exports repeat their header.
    if (names.every((name, index) => name === cells[index]?.replace(/^\ufeff/, ""))) return;
    // With cells too many or too few, values may have slipped into the wrong columns.
    const isAligned =
      cells.length >= names.findLastIndex((name) => !isBlank(name)) + 1 && cells.slice(names.length).every(isBlank);
    sink(isAligned ? toFields(cells) : null, position);
  };
}

function isBlank(cell: string): boolean {
  return cell.trim() === "";
}
