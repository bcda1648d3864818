// Reading and editing the bundler's output.
import { parseAst } from "rolldown/parseAst";

/** A node of an ESTree syntax tree. Offsets are in UTF-16 code units. */
export interface SyntaxNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
}

/** Replaces a range. With an empty range it inserts. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const parseModule = parseAst;

function isNode(value: unknown): value is SyntaxNode {
  return typeof (value as Partial<SyntaxNode> | null | undefined)?.type === "string";
}

/** The nodes directly inside one, in the order of the source. */
export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children = Object.values(node).flat().filter(isNode);

  return children.sort((first, second) => first.start - second.start);
}

/** The text of a range, with edits that lie inside it and do not overlap. */
export function applyEdits(source: string, range: Omit<Edit, "text">, edits: readonly Edit[]): string {
  const parts: string[] = [];
  let position = range.start;

  for (const { start, end, text } of edits.toSorted((first, second) => first.start - second.start)) {
    parts.push(source.slice(position, start), text);
    position = end;
  }

  parts.push(source.slice(position, range.end));
  return parts.join("");
}
