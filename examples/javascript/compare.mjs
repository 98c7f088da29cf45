// Compares the lexer with acorn's tokenizer: the sort of each token and comment, and the lines and columns of its ends.
//
//     node compare.mjs JS_TOKENS FOLDER
//
// It takes every script under FOLDER, where acorn must be installed.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const [program, folder] = process.argv.slice(2);
if (!folder) {
  console.error("usage: node compare.mjs JS_TOKENS FOLDER");
  process.exit(2);
}
const { tokenizer, tokTypes: types, version } = createRequire(resolve(folder, "any.js"))("acorn");

const SORTS = new Map([
  [types.name, "variable"],
  [types.privateId, "variable"],
  [types.num, "number"],
  [types.string, "string"],
  [types.regexp, "regexp"],
]);
// The standard reserves these words, but acorn leaves them to its parser.
const RESERVED = ["await", "enum", "yield"];

function sortOf(token, before) {
  if (token.type.keyword || (token.type === types.name && RESERVED.includes(token.value))) {
    return before === types.dot || before === types.questionDot ? "variable" : "keyword";
  }
  return SORTS.get(token.type) ?? "operator";
}

// What `js-tokens` should print, up to an "error" where acorn gives up.
function expected(source) {
  const lines = [];
  const place = ({ line, column }) => `${line}:${column + 1}`;
  const add = (sort, start, end) => lines.push(`${sort} ${place(start)}-${place(end)}`);
  const onComment = (_block, _text, _from, _to, start, end) => add("comment", start, end);
  const tokens = tokenizer(source, { ecmaVersion: 2023, locations: true, onComment });
  let before;
  try {
    for (const token of tokens) {
      if (token.type === types.template || token.type === types.invalidTemplate) {
        // acorn gives a template's delimiters as tokens of their own.
        lines.pop();
        const closer = tokens.getToken();
        add("string", before.loc.start, closer.loc.end);
        before = closer;
      } else {
        add(sortOf(token, before?.type), token.loc.start, token.loc.end);
        before = token;
      }
    }
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    lines.push("error");
  }
  return lines;
}

const total = { files: 0, bytes: 0, tokens: 0, refused: 0, different: 0 };
for (const name of readdirSync(folder, { recursive: true }).sort()) {
  const path = join(folder, name);
  if (!/\.[cm]?js$/.test(name) || !statSync(path).isFile()) continue;
  const theirs = [...expected(readFileSync(path, "utf8")), ""];
  const ours = execFileSync(resolve(program), [path], { encoding: "utf8", maxBuffer: Infinity }).split("\n");
  const at = theirs.findIndex((line, index) => line !== ours[index]);
  total.files += 1;
  total.bytes += statSync(path).size;
  total.tokens += at < 0 ? theirs.length - 1 : at;
  if (at < 0) continue;
  // The two recover differently, so a comparison ends where both refuse a file.
  if (theirs[at] === "error" && ours[at].startsWith("error")) {
    total.refused += 1;
  } else {
    total.different += 1;
    console.log(`${path}: acorn has "${theirs[at]}", and the lexer "${ours[at]}"`);
  }
}
console.log(
  `acorn ${version}: ${total.files} files, ${total.bytes} bytes, ${total.tokens} equal tokens; ` +
    `${total.refused} files refused by both, ${total.different} different`,
);
process.exit(total.different > 0 || total.files === 0 ? 1 : 0);
