/** A high estimate of a text's size to a model: digits, symbols and other scripts cost far more than English words. */
export function estimateTokens(text: string): number {
  let tokens = 0;
  for (const [piece] of text.matchAll(/[A-Z]?[a-z]+|\d{1,3}|[^ ]/gu)) {
    if (piece.charCodeAt(0) > 0x7f) tokens += piece.length * 1.25;
    else tokens += /^[A-Za-z]{2}/.test(piece) ? Math.ceil(piece.length / 8) : 0.9;
  }
  return Math.ceil(tokens);
}
