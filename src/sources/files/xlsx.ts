import type { FieldFinder } from "./fields.js";
import { MAX_COLUMNS, MAX_FILE_BYTES, MAX_SHARED_STRINGS_BYTES, MAX_TABLE_ROW, unreadable } from "./limits.js";
import { findHeader, HEADER_SEARCH_ROWS, noTextColumn, type RowSink, tableReader } from "./table.js";
import { type PartReader, withZip, type XmlVisitor } from "./zip-xml.js";

const DAYS_FROM_1900_TO_1904 = 1462;

/** Reads the first sheet that has a text column. */
export function readWorkbook(path: string, finder: FieldFinder, sink: RowSink, signal: AbortSignal): Promise<void> {
  return withZip(path, signal, async (read) => {
    const { sheets, countsFrom1904 } = await readOutline(read);
    if (sheets.length === 0)
      throw unreadable(
        "The file is a zip archive, not an .xlsx workbook.",
        "Unpack it, or save the sheet as .xlsx or CSV.",
      );
    const strings = await readSharedStrings(read);
    const datedSink: RowSink = (fields, position) => {
      if (countsFrom1904 && fields && Number(fields.time) < 100_000)
        fields.time = Number(fields.time) + DAYS_FROM_1900_TO_1904;
      sink(fields, position);
    };
    let columns: string[] | undefined;
    for (const sheet of sheets) {
      const top: string[][] = [];
      let take: ((cells: string[]) => void) | undefined;
      const begin = (): void => {
        const header = findHeader(top, finder);
        if (!header) return;
        const reader = tableReader(top, header, finder, datedSink);
        const width = top[header.index]?.length ?? 0;
        // A sheet's cells know their column, so a short or long row is still aligned.
        take = (cells) => reader(Array.from({ length: width }, (_, index) => cells[index] ?? ""));
        top.forEach(take);
      };
      const onRow = (cells: string[]): void => {
        if (take) take(cells);
        else if (top.length < HEADER_SEARCH_ROWS && top.push(cells) === HEADER_SEARCH_ROWS) begin();
      };
      await read(sheet, MAX_FILE_BYTES, sheetVisitor(strings, onRow));
      if (!take) begin();
      if (take) return;
      columns ??= top.find((cells) => cells.length > 1) ?? top[0];
    }
    throw noTextColumn(columns ?? []);
  });
}

async function readOutline(read: PartReader): Promise<{ sheets: string[]; countsFrom1904: boolean }> {
  const targets = new Map<string | undefined, string>();
  await read("xl/_rels/workbook.xml.rels", MAX_TABLE_ROW, {
    open: (_tag, { Id, Target = "" }) => targets.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`),
  });
  const outline = { sheets: [] as string[], countsFrom1904: false };
  await read("xl/workbook.xml", MAX_SHARED_STRINGS_BYTES, {
    open(tag, attributes) {
      if (tag === "workbookPr") outline.countsFrom1904 = ["1", "true"].includes(attributes.date1904 ?? "");
      if (tag !== "sheet" || attributes.state?.match(/hidden/i)) return;
      const target = targets.get(Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1]);
      if (target) outline.sheets.push(target);
    },
  });
  return outline;
}

/** Gathers a cell's or a shared string's text, leaving out formulas and pronunciation hints. */
function textCollector(): Required<XmlVisitor> & { take(): string } {
  let [text, inValue, inHint] = ["", false, false];
  return {
    open(tag) {
      inHint ||= tag === "rPh";
      inValue = tag === "t" || tag === "v";
    },
    text(part) {
      if (inValue && !inHint) text += part;
    },
    close(tag) {
      inValue = false;
      if (tag === "rPh") inHint = false;
    },
    take() {
      const taken = text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
        String.fromCharCode(Number.parseInt(code, 16)),
      );
      text = "";
      return taken;
    },
  };
}

async function readSharedStrings(read: PartReader): Promise<string[]> {
  const strings: string[] = [];
  const collector = textCollector();
  await read("xl/sharedStrings.xml", MAX_SHARED_STRINGS_BYTES, {
    ...collector,
    close: (tag) => (tag === "si" ? strings.push(collector.take()) : collector.close(tag)),
  });
  return strings;
}

function sheetVisitor(strings: string[], onRow: (cells: string[]) => void): XmlVisitor {
  const collector = textCollector();
  let cells: string[] = [];
  let cell: Record<string, string> = {};
  return {
    text: collector.text,
    open(tag, attributes) {
      if (tag === "c") cell = attributes;
      collector.open(tag, attributes);
    },
    close(tag) {
      collector.close(tag);
      if (tag === "c") {
        const column = cell.r === undefined ? cells.length : columnIndex(cell.r);
        const value = cellValue(collector.take(), cell.t ?? "n", strings);
        if (column < MAX_COLUMNS) cells[column] = value;
      } else if (tag === "row") {
        onRow(Array.from(cells, (value) => value ?? ""));
        cells = [];
      }
    },
  };
}

function cellValue(raw: string, type: string, strings: string[]): string {
  if (type === "s") return strings[Number(raw)] ?? "";
  if (type === "e") return "";
  // A number cell is a double, however many digits were written out, so a long id in one is already rounded.
  return type === "n" && Number(raw) > Number.MAX_SAFE_INTEGER ? Number(raw).toExponential() : raw;
}

function columnIndex(reference: string): number {
  return [...reference.replace(/\d+$/, "")].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
