import { oneLine } from "../domain/text.js";

/** An invisible character that FTS5 reads as a word break. */
const BREAK = "\u2063";
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/gu;
/** FTS5 knows an old Unicode, in which newer emoji are letters and would stick to the word beside them. */
const EMOJI = /\p{Extended_Pictographic}/gu;

/** Makes each character of an unspaced script a word, so that any run of them can be found as a phrase. */
export function toSearchText(text: string): string {
  return oneLine(text).replace(UNSPACED_SCRIPT, `${BREAK}$&${BREAK}`).replace(EMOJI, `${BREAK}$&${BREAK}`);
}

export function fromSearchText(text: string): string {
  return text.replaceAll(BREAK, "");
}
