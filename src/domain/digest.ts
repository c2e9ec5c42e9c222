import { hash } from "node:crypto";

/** A short, stable fingerprint. */
export function digest(text: string, length = 16): string {
  return hash("sha256", text).slice(0, length);
}
