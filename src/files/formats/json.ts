import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { pasteHint, problemError } from "../problems.ts";
import type { SourceFile, SourceLocation } from "../source.ts";
import { addEntry, checkDepth, emptyMap, type ListNode, type MapNode, type Node } from "./document.ts";

function syntaxError(code: ParseErrorCode, at: SourceLocation): Error {
  // The parser names an error like "CommaExpected".
  const reason = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&").toLowerCase();
  const hint = pasteHint(at) ?? "Keys and text need double quotes, and items need commas between them.";

  return problemError({ at, message: `not valid JSON: ${reason}`, hint });
}

/** Reads JSON, allowing comments and trailing commas. */
export function parseJson(source: SourceFile): Node {
  let root: Node | undefined;
  let lastKey = { name: "", offset: 0 };
  const parents: (ListNode | MapNode)[] = [];

  function add(node: Node): void {
    const parent = parents.at(-1);

    if (!parent) root ??= node;
    else if (parent.kind === "list") parent.items.push(node);
    else addEntry(parent, lastKey.name, { source, offset: lastKey.offset }, node);
  }

  function open(node: ListNode | MapNode): void {
    add(node);
    checkDepth(parents.length, node);
    parents.push(node);
  }

  function close(): void {
    parents.pop();
  }

  visit(source.text, {
    onObjectBegin: (offset) => open(emptyMap(source, offset)),
    onArrayBegin: (offset) => open({ kind: "list", source, offset, items: [] }),
    onObjectEnd: close,
    onArrayEnd: close,
    onObjectProperty(name, offset) {
      lastKey = { name, offset };
    },
    onLiteralValue(value, offset, length) {
      const text = typeof value === "string" ? value : source.text.slice(offset, offset + length);
      add({ kind: "scalar", source, offset, text, isNull: value === null });
    },
    onError(code, offset) {
      throw syntaxError(code, { source, offset });
    },
  }, { allowTrailingComma: true, allowEmptyContent: true });

  return root ?? emptyMap(source);
}
