import { EarshotError } from "../../domain/errors.js";
import type { Note, ReportWindow } from "../../domain/report.js";
import { counted, quoted } from "../../domain/text.js";
import type { SourceTweet } from "../../domain/tweet.js";
import type { DateOrder } from "./date-text.js";
import { decode } from "./decode.js";
import { readDelimited } from "./delimited.js";
import { FieldFinder } from "./fields.js";
import type { ReadingHints } from "./hints.js";
import { looksLikeJson, readJson } from "./json.js";
import { MAX_ROWS, MAX_TABLE_ROW, unreadable } from "./limits.js";
import { fileNotes, type Pass } from "./notes.js";
import { type InputFile, withInputFile } from "./open.js";
import { RowReader } from "./rows.js";
import { Selection, type SelectionRules } from "./selection.js";
import type { RowSink } from "./table.js";
import { TimeReader } from "./times.js";

const PROGRESS_EVERY_ROWS = 20_000;

/** Formats that people try, known by their first bytes. */
const UNSUPPORTED: [signature: string, what: string, next: string][] = [
  ["d0cf11e0", "an old .xls or password-protected workbook", "Save it as .xlsx or CSV, without a password."],
  ["1f8b", "compressed with gzip", "Unpack it, or pipe it in: gunzip -c FILE | earshot report NAME --from -"],
  ["25504446", "a PDF", "Export the tweets as CSV, .xlsx, JSON or JSON Lines."],
];

export interface FileRequest extends SelectionRules {
  /** "-" is standard input. */
  path: string;
  hints: ReadingHints;
  signal: AbortSignal;
  onRows(count: number): void;
}

export interface FileCorpus {
  tweets: SourceTweet[];
  window: ReportWindow;
  notes: Note[];
}

export function readTweetFile(request: FileRequest): Promise<FileCorpus> {
  return withInputFile(request.path, request.signal, async (file) => {
    const givenOrder = parseDateOrder(request.hints.date_order);
    let pass = await readPass(file, request, givenOrder, true);
    // Some things about a file are known only at its end.
    const { idsLookRounded } = pass.rows;
    const order = pass.times.orderForSecondPass();
    if (order || idsLookRounded) pass = await readPass(file, request, order ?? givenOrder, !idsLookRounded);
    const lateOrder = pass.times.orderForSecondPass();
    if (lateOrder) pass = await readPass(file, request, lateOrder, !idsLookRounded);

    refuseIfNothingWasRead(pass);
    const tweets = pass.selection.tweets();
    return { tweets, window: request.window ?? pass.selection.span, notes: fileNotes(pass, tweets, request) };
  });
}

async function readPass(
  file: InputFile,
  request: FileRequest,
  order: DateOrder | undefined,
  trustPaddedIds: boolean,
): Promise<Pass> {
  const finder = new FieldFinder(request.hints.text_column);
  const times = new TimeReader(order, request.hints.timezone);
  const pass: Pass = {
    rowCount: 0,
    times,
    rows: new RowReader(finder, times, trustPaddedIds),
    selection: new Selection(request),
  };
  const sink: RowSink = (fields, position) => {
    if (++pass.rowCount > MAX_ROWS) {
      throw new EarshotError(
        "limit_exceeded",
        `The file has more than ${counted(MAX_ROWS, "row")}.`,
        "Split it by date.",
      );
    }
    if (pass.rowCount % PROGRESS_EVERY_ROWS === 0) {
      request.signal.throwIfAborted();
      request.onRows(pass.rowCount);
    }
    const row = pass.rows.read(fields, position);
    if (row) pass.selection.offer(row);
  };

  const signature = file.head.subarray(0, 4).toString("hex");
  const unsupported = UNSUPPORTED.find(([start]) => signature.startsWith(start));
  if (unsupported) throw unreadable(`The file is ${unsupported[1]}.`, unsupported[2]);
  if (signature === "504b0304") {
    const { readWorkbook } = await import("./xlsx.js");
    await readWorkbook(file.path, finder, sink, request.signal);
    return pass;
  }
  let sample = "";
  for await (const chunk of decode(file, request.hints.encoding)) {
    sample += chunk;
    if (sample.length > MAX_TABLE_ROW) break;
  }
  if (sample.trim() === "") throw unreadable("The file is empty.");
  if (/^\s*<(?:!doctype|html|\?xml)/i.test(sample))
    throw unreadable("The file is a web page or XML, not a tweet export.");
  await (looksLikeJson(sample) ? readJson : readDelimited)(sample, decode(file, request.hints.encoding), finder, sink);
  return pass;
}

function parseDateOrder(text: string | undefined): DateOrder | undefined {
  const order = text?.toLowerCase();
  if (order === undefined || order === "dmy" || order === "mdy") return order;
  throw new EarshotError("invalid_input", `${quoted(order)} is not a date order.`, "Use dmy or mdy.");
}

/** A file that we could not read must not pass for a quiet week. */
function refuseIfNothingWasRead({ rowCount, rows, selection }: Pass): void {
  const { unreadable: malformed, withoutText, badTime } = rows.tally;
  if (rowCount === 0) return;
  if (selection.tally.undated > 0 && selection.span.start === null) {
    throw new EarshotError(
      "invalid_input",
      "The file has no dates, so a window cannot be applied to it.",
      "Leave out the duration, start and end.",
    );
  }
  if (malformed + withoutText + badTime < rowCount) return;
  if (badTime > 0) {
    throw unreadable(
      `None of the file's dates can be read (see row ${rows.firstSkipped}).`,
      "Write them like 2026-02-12 09:30, or include each tweet's id or URL.",
    );
  }
  throw unreadable(`No row of the file holds a readable tweet: ${malformed} malformed, ${withoutText} with no text.`);
}
