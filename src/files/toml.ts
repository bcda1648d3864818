import { parse, TomlError } from "smol-toml";
import { checkDepth, fromData, type Locate, MOST_DEPTH, type Node } from "./document.ts";
import { pasteHint, problemError, type Source } from "./source.ts";

/** Each number as it is written, by its value. Comments and strings are passed over. */
function writtenNumbers(text: string): Map<number, RegExpExecArray[]> {
  const tokens = /#.*|"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[\w.:+-]+/g;
  const numbers = [...text.matchAll(tokens)].filter(([token]) => /^([+-]?\d+(\.\d+)?|0o[0-7]+)$/.test(token));
  return Map.groupBy(numbers, ([token]) => Number(token));
}

/** The parser gives no positions, so each key and value is searched for, onward from the last one found. */
function locator(text: string): Locate {
  const numbers = writtenNumbers(text);
  let offset = 0;
  return (wanted) => {
    if ("value" in wanted && typeof wanted.value === "number") {
      // 2.10 must stay 2.10 where it is meant as text, and the mode 0o640 must not become 416.
      const candidates = numbers.get(wanted.value) ?? [];
      const found = candidates.find(({ index }) => index >= offset) ?? candidates[0];
      if (!found) return { offset };
      offset = found.index + found[0].length;
      return { offset: found.index, text: found[0] };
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

export function parseToml(source: Source): Node {
  try {
    const data = parse(source.text, { integersAsBigInt: "asNeeded", maxDepth: MOST_DEPTH * 2 });
    return fromData(data, source, locator(source.text));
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
