import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, open, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { EarshotError, messageOf, systemCodeOf } from "../../domain/errors.js";
import { oneLine } from "../../domain/text.js";
import { MAX_FILE_BYTES, tooLarge, unreadable } from "./limits.js";

const HEAD_BYTES = 4096;
const CAUSES: Record<string, string> = { ENOENT: "it does not exist", EACCES: "permission was denied" };

export interface InputFile {
  path: string;
  head: Buffer;
}

/** Standard input and pipes are copied to a temporary file, since a workbook or an unsettled date order needs a second look. */
export async function withInputFile<T>(
  path: string,
  signal: AbortSignal,
  use: (file: InputFile) => Promise<T>,
): Promise<T> {
  let scratch: string | undefined;
  try {
    const found = path === "-" ? null : await stat(path);
    if (found?.isDirectory()) throw unreadable(`"${oneLine(path)}" is a folder.`, "Give the path of one export file.");
    if (found && found.size > MAX_FILE_BYTES) throw tooLarge("The file", MAX_FILE_BYTES);
    if (found?.isFile()) return await use({ path, head: await readHead(path) });
    if (found && !found.isFIFO() && !found.isSocket()) {
      throw unreadable(`"${oneLine(path)}" is a device, not a file.`, "Give the path of one export file.");
    }
    if (path === "-" && process.stdin.isTTY)
      throw unreadable("Nothing is piped in.", "Pipe an export in, or give its path.");
    scratch = await mkdtemp(join(tmpdir(), "earshot-"));
    const copy = join(scratch, "input");
    await pipeline(found ? createReadStream(path) : process.stdin, capped, createWriteStream(copy), { signal });
    return await use({ path: copy, head: await readHead(copy) });
  } catch (error) {
    signal.throwIfAborted();
    const code = systemCodeOf(error);
    if (error instanceof EarshotError || !/^E[A-Z]+$|^ERR_INVALID_ARG_VALUE$/.test(code)) throw error;
    throw unreadable(
      `"${oneLine(path)}" cannot be read: ${CAUSES[code] ?? messageOf(error)}.`,
      "Check the path and try again.",
    );
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true });
  }
}

export async function* capped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > MAX_FILE_BYTES) throw tooLarge("The input", MAX_FILE_BYTES);
    yield chunk;
  }
}

async function readHead(path: string): Promise<Buffer> {
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}
