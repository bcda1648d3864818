import { parse, TomlError } from "smol-toml";
import { pasteHint, problemError, type SourceFile } from "../source.ts";
import { checkDepth, fromData, type Locate, MAX_DEPTH, type Node } from "./document.ts";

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
function bareValues(text: string): BareValue[] {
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

/** The parser gives no positions, so each key and string is searched for, onward from the last one found. */
function locator(text: string, values: readonly BareValue[]): Locate {
  let offset = 0;
  return (wanted) => {
    if ("value" in wanted && typeof wanted.value === "number") {
      const value = values[wanted.value];
      offset = value.offset + value.text.length;
      return value;
    }
    if ("key" in wanted) {
      const key = new RegExp(`(?<![\\w-])${RegExp.escape(wanted.key)}(?=["']?\\s*[=.\\]])`, "g");
      key.lastIndex = offset;
      offset = (key.exec(text) ?? key.exec(text))?.index ?? offset; // A miss rewinds, so the second try starts at the top.
    } else if (typeof wanted.value === "string") {
      const rest = text.slice(offset, offset + 400).indexOf(wanted.value.slice(0, 20));
      offset += Math.max(0, rest);
    }
    return { offset };
  };
}

function checkSyntax(source: SourceFile): void {
  try {
    parse(source.text, PARSE_OPTIONS);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const offset = source.text.split("\n", error.line - 1).reduce(
      (sum, line) => sum + line.length + 1,
      error.column - 1,
    );
    const reason = error.message.split("\n")[0].replace(/^Invalid TOML document: /, "");
    const at = { source, offset };
    if (reason.includes("nested")) checkDepth(Infinity, at);
    const hint = pasteHint(at) ?? "Text needs quotes, and a key may appear once.";
    throw problemError({ at, message: `not valid TOML: ${reason}`, hint });
  }
}

/**
 * The parser turns `1.10` into 1.1 and `07:32:00` into a Date, and keeps no trace of how they were written. So it
 * reads a copy in which each such value is a number that leads back to the text.
 */
export function parseToml(source: SourceFile): Node {
  checkSyntax(source);

  const values = bareValues(source.text);
  const data = parse(withValuesNumbered(source.text, values), PARSE_OPTIONS);
  return fromData(data, source, locator(source.text, values));
}
