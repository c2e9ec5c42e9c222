/** Shorter values would match ordinary words, and are no real secret. */
const MIN_SECRET_LENGTH = 6;

export function redact(text: string, secrets: readonly (string | undefined)[]): string {
  let safe = text;
  for (const secret of secrets) {
    if (secret && secret.length >= MIN_SECRET_LENGTH) safe = safe.replaceAll(secret, "[redacted]");
  }
  return safe;
}
