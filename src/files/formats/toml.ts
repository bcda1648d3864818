import { parse, TomlError } from "smol-toml";
import { escapeRegExp } from "../../core/portable.ts";
import { pasteHint, problemError } from "../problems.ts";
import type { SourceFile } from "../source.ts";
import { fromData, type Locator, MAX_DEPTH, type Node, tooDeepError } from "./document.ts";

const PARSE_OPTIONS = { integersAsBigInt: "asNeeded", maxDepth: MAX_DEPTH * 2 } as const;

const STRING = /"""(?:[^\\]|\\[^])*?"{3,5}|'''[^]*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'/;
/** A space may stand between a date and its time. */
const BARE_WORD = /(?:\d{4}-\d\d-\d\d (?=\d\d:))?[\w.:+-]+/;
const TOKENS = new RegExp(`#[^\\n]*|${STRING.source}|(?<bare>${BARE_WORD.source})|[=,[\\]{}]`, "g");

/** A number, date, time or boolean, as it is written. */
interface BareValue {
  readonly offset: number;
  readonly text: string;
}

/** The values without quotes in a valid document. A key can look the same, so it is told by where it stands. */
function findBareValues(text: string): BareValue[] {
  const values: BareValue[] = [];
  const open: string[] = [];
  let expectsValue = false;

  for (const { 0: token, index, groups } of text.matchAll(TOKENS)) {
    if (token.startsWith("#")) continue;

    if (expectsValue && groups!.bare) values.push({ offset: index, text: token });
    if (token === "[" || token === "{") open.push(expectsValue ? token : "header");
    if (token === "]" || token === "}") open.pop();

    const startsItem = (token === "[" || token === ",") && open.at(-1) === "[";
    expectsValue = token === "=" || startsItem;
  }
  return values;
}

/** The document with each of those values replaced by its number in the list. */
function withValuesNumbered(text: string, values: readonly BareValue[]): string {
  let result = "";
  let copied = 0;
  for (const [number, value] of values.entries()) {
    result += text.slice(copied, value.offset) + number;
    copied = value.offset + value.text.length;
  }
  return result + text.slice(copied);
}

/** A string's text is searched for by its start, and only near its key. */
const STRING_SEARCH_LENGTH = 20;
const STRING_SEARCH_DISTANCE = 400;

/** The parser gives no positions, so each key and string is searched for, onward from the last one found. */
function createLocator(text: string, bareValues: readonly BareValue[]): Locator {
  let offset = 0;

  return {
    findKey(key) {
      const pattern = new RegExp(`(?<![\\w-])${escapeRegExp(key)}(?=["']?\\s*[=.\\]])`, "g");
      pattern.lastIndex = offset;

      // A miss rewinds the pattern, so the second try starts at the top.
      const match = pattern.exec(text) ?? pattern.exec(text);
      if (match) offset = match.index;

      return offset;
    },

    findValue(value) {
      if (typeof value === "number") {
        const bare = bareValues[value];
        offset = bare.offset + bare.text.length;
        return bare;
      }

      if (typeof value === "string") {
        const nearby = text.slice(offset, offset + STRING_SEARCH_DISTANCE);
        offset += Math.max(0, nearby.indexOf(value.slice(0, STRING_SEARCH_LENGTH)));
      }

      return { offset };
    },
  };
}

function syntaxError(error: TomlError, source: SourceFile): Error {
  const earlierLines = source.text.split("\n", error.line - 1);
  const lineStart = earlierLines.reduce((sum, line) => sum + line.length + 1, 0);
  const at = { source, offset: lineStart + error.column - 1 };

  // The parser's errors have no codes, so its message is all there is to go by.
  const reason = error.message.split("\n")[0].replace(/^Invalid TOML document: /, "");
  if (reason.includes("nested")) return tooDeepError(at);

  const hint = pasteHint(at) ?? "Text needs quotes, and a key may appear once.";
  return problemError({ at, message: `not valid TOML: ${reason}`, hint });
}

function checkSyntax(source: SourceFile): void {
  try {
    parse(source.text, PARSE_OPTIONS);
  } catch (error) {
    throw error instanceof TomlError ? syntaxError(error, source) : error;
  }
}

/**
 * The parser turns `1.10` into 1.1 and `07:32:00` into a Date, and keeps no trace of how they were written. So it
 * reads a copy in which each such value is a number that leads back to the text.
 */
export function parseToml(source: SourceFile): Node {
  checkSyntax(source);

  const values = findBareValues(source.text);
  const data = parse(withValuesNumbered(source.text, values), PARSE_OPTIONS);
  return fromData(data, source, createLocator(source.text, values));
}
