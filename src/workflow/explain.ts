import { EarshotError, messageOf } from "../domain/errors.js";
import { redact } from "../domain/redact.js";
import { printable } from "../domain/text.js";
import { storageError } from "../store/errors.js";

export interface Explanation {
  code: string;
  message: string;
  next_action: string;
  details?: Record<string, unknown>;
}

/** The one place where an error becomes something to show: no stack, no control characters, no secret. */
export function explain(error: unknown, databasePath: string, secrets: (string | undefined)[]): Explanation {
  const known =
    error instanceof EarshotError
      ? error
      : (storageError(error, databasePath) ??
        new EarshotError(
          "internal",
          `Earshot failed unexpectedly: ${messageOf(error)}`,
          "Retry with LOG_LEVEL=debug, and report the output as a bug.",
        ));
  const clean = (text: string): string => printable(redact(text, secrets));
  return {
    code: known.code,
    message: clean(known.message),
    next_action: clean(known.nextAction),
    ...(known.details && { details: known.details }),
  };
}
