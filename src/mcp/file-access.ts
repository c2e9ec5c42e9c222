import { realpath, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { EarshotError } from "../domain/errors.js";
import { quoted } from "../domain/text.js";

/** Turns a caller's `file` into a path that may be read, or throws. */
export type FileAccess = (file: string) => Promise<string>;

/** Over stdio the caller is the user, who may read any file. Standard input, though, carries the protocol. */
export async function anyFile(file: string): Promise<string> {
  const path = resolve(file.replace(/^~(?=[\\/])/, homedir()));
  const found = await stat(path).catch(() => null);
  if (file !== "-" && (found === null || found.isFile() || found.isDirectory())) return path;
  throw new EarshotError(
    "unreadable_file",
    `${quoted(file)} is not a regular file.`,
    "Give the absolute path of an export file.",
  );
}

/** Over HTTP. A missing file and one outside the folder get the same answer, so that nothing outside can be probed. */
export function filesInside(folder: string | undefined): FileAccess {
  return async (file) => {
    if (folder === undefined) {
      throw new EarshotError(
        "unreadable_file",
        "This HTTP server reads no files.",
        "Ask its operator to set EARSHOT_IMPORT_DIR and put the export there, or use Earshot over stdio.",
      );
    }
    try {
      const root = await realpath(folder);
      const path = await realpath(resolve(root, file));
      const inside = relative(root, path);
      if (inside.split(sep)[0] !== ".." && !isAbsolute(inside) && (await stat(path)).isFile()) return path;
    } catch {}
    throw new EarshotError(
      "unreadable_file",
      `${quoted(file)} is not a file inside EARSHOT_IMPORT_DIR.`,
      "Put the export in that folder, and give its name.",
    );
  };
}
