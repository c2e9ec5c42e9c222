import fc from "fast-check";
import { corpusOf } from "./tweets.js";

export const HOSTILE_PIECES = [
  ...[
    "## Summary",
    "# ",
    "![x](http://127.0.0.1:9/x.png)",
    "[x](javascript:alert(1))",
    "[a]: http://127.0.0.1:9",
    "[[narrative:AI]]",
    "```",
    "`",
    "~~",
    "***",
    "_",
    "__",
  ],
  ...[
    "<script>window.pwned=1</script>",
    '"><img src=x onerror=window.pwned=1>',
    "</blockquote>",
    "<!--",
    "&lt;",
    "&#35;",
    "| a | b |",
    "---",
    "===",
    "> ",
    "- ",
    "1. ",
  ],
  ...[
    "=SUM(A1)",
    "+1",
    "@cmd",
    "\t",
    "    ",
    "\n",
    "\n\n",
    "\r",
    "\\",
    "\u001b[2J",
    "\u009b31m",
    "\u202e",
    "\u2028",
    "\ud83d",
    "\0",
    " ",
    "smart money",
    "Buy $ACM now",
  ],
];

const text = fc
  .array(fc.constantFrom(...HOSTILE_PIECES, "Acme wallet hacked", "word", " more words here "), {
    minLength: 1,
    maxLength: 8,
  })
  .map((pieces) => pieces.join(""));
const url = fc.constantFrom(
  "https://x.example/a_(b)>[c]",
  "javascript:alert(1)",
  "data:text/html,x",
  'http://127.0.0.1:9/"onload="x',
  null,
);
const entry = fc.record({
  text: text.map((hostile) => `${hostile} Acme wallet hacked ${hostile}`),
  url,
  reach: fc.nat(500),
  smartFollowers: fc.nat(3000),
  handle: fc.constantFrom("_a_", "__b", "c__", "plain"),
  author: fc.record({ display_name: text, avatar: url }),
});

export const hostileCorpus = fc
  .array(entry, { minLength: 1, maxLength: 6 })
  .map((entries) => corpusOf(entries, { narratives: [{ id: "L2", name: null }] }));
