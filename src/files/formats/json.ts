import { printParseErrorCode, visit } from "jsonc-parser";
import { pasteHint, problemError, type SourceFile } from "../source.ts";
import { addEntry, checkDepth, emptyMap, type ListNode, type MapNode, type Node } from "./document.ts";

/** Reads JSON, allowing comments and trailing commas. */
export function parseJson(source: SourceFile): Node {
  const top: ListNode = { kind: "list", source, offset: 0, items: [] };
  const open: (ListNode | MapNode)[] = [top];
  let key = { name: "", offset: 0 };
  const add = (node: Node) => {
    const parent = open.at(-1)!;
    if (parent.kind === "list") parent.items.push(node);
    else addEntry(parent, key.name, { source, offset: key.offset }, node);
    if (node.kind !== "scalar") checkDepth(open.push(node) - 2, node);
  };
  visit(source.text, {
    onObjectBegin: (offset) => add({ ...emptyMap(source), offset }),
    onArrayBegin: (offset) => add({ kind: "list", source, offset, items: [] }),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty: (name, offset) => void (key = { name, offset }),
    onLiteralValue(value, offset, length) {
      const text = typeof value === "string" ? value : source.text.slice(offset, offset + length);
      add({ kind: "scalar", source, offset, text, isNull: value === null });
    },
    onError(code, offset) {
      const reason = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&").toLowerCase();
      const at = { source, offset };
      const hint = pasteHint(at) ?? "Keys and text need double quotes, and items need commas between them.";
      throw problemError({ at, message: `not valid JSON: ${reason}`, hint });
    },
  }, { allowTrailingComma: true, allowEmptyContent: true });
  return top.items[0] ?? emptyMap(source);
}
