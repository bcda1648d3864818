// Turns a chunk of a bundle into the body of a function, which can be compiled when it is first needed.
import { posix } from "node:path";
import { applyEdits, childrenOf, type Edit, parseModule, type SyntaxNode } from "./syntax.ts";

/** The names by which a body gets another chunk, at once or as a promise, and `import.meta`. No minified name is as long. */
export const REQUIRE = "$require";
export const IMPORT = "$import";
export const META = "$meta";

type Statement = ReturnType<typeof parseModule>["body"][number];
type Specifier = { readonly name: string } | { readonly value: string };

/** Gives the number of the chunk at a path. */
type ChunkId = (path: string) => number;

function nameOf(specifier: Specifier): string {
  return "name" in specifier ? specifier.name : JSON.stringify(specifier.value);
}

/** The specifier of an `import()`, if it is written out. The minifier makes it a string or a template. */
function dynamicSpecifier(code: string, node: SyntaxNode): string | undefined {
  const [argument] = childrenOf(node);

  return /^["'`](\.[^"'`$]+)["'`]$/.exec(code.slice(argument.start, argument.end))?.[1];
}

function editExpressions(code: string, node: SyntaxNode, idOf: ChunkId): Edit[] {
  const isImportMeta = node.type === "MetaProperty" && code.startsWith("import", node.start);
  if (isImportMeta) return [{ ...node, text: META }];

  const specifier = node.type === "ImportExpression" ? dynamicSpecifier(code, node) : undefined;
  if (specifier) return [{ ...node, text: `${IMPORT}(${idOf(specifier)})` }];

  return childrenOf(node).flatMap((child) => editExpressions(code, child, idOf));
}

function toRequire(statement: Extract<Statement, { type: "ImportDeclaration" }>, idOf: ChunkId): string {
  const bindings = statement.specifiers.map((specifier) => {
    if (specifier.type !== "ImportSpecifier") throw new Error(`Cannot link an import of ${statement.source.value}`);

    return `${nameOf(specifier.imported)}:${specifier.local.name}`;
  });

  return `var{${bindings}}=${REQUIRE}(${idOf(statement.source.value)});`;
}

export interface ChunkFunction {
  /** Code that runs the chunk and returns its exports. */
  readonly body: string;
  readonly exportedNames: readonly string[];
  /** The paths of the chunks that it imports statically. */
  readonly imports: readonly string[];
}

/** An import becomes a copy of the value, not a live binding. That comes to the same, since no module has mutable state. */
export function toFunction(path: string, code: string, idOfPath: ChunkId): ChunkFunction {
  const resolve = (specifier: string) => posix.join(posix.dirname(path), specifier);
  const idOf = (specifier: string) => idOfPath(resolve(specifier));

  const imports: string[] = [];
  const edits: Edit[] = [];
  const exports = new Map<string, string>();

  for (const statement of parseModule(code).body) {
    if ("source" in statement && statement.source) imports.push(resolve(statement.source.value));

    if (statement.type === "ImportDeclaration") {
      edits.push({ ...statement, text: toRequire(statement, idOf) });
    } else if (statement.type === "ExportNamedDeclaration" && !statement.declaration) {
      const owner = statement.source ? `${REQUIRE}(${idOf(statement.source.value)}).` : "";
      for (const { local, exported } of statement.specifiers) exports.set(nameOf(exported), owner + nameOf(local));
      edits.push({ ...statement, text: "" });
    } else if (statement.type.startsWith("Export")) {
      throw new Error(`Cannot link ${path}: ${code.slice(statement.start, statement.end)}`);
    } else {
      edits.push(...editExpressions(code, statement, idOf));
    }
  }

  const body = applyEdits(code, { start: 0, end: code.length }, edits);
  const members = [...exports].map(([exported, local]) => `${exported}:${local}`);

  return { body: `${body}\n;return{${members}}`, exportedNames: [...exports.keys()], imports };
}
