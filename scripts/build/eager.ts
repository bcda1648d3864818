// Has V8 compile, along with their module, the functions that a usual start calls.
//
// V8 compiles a function at its first call, and Deno's code cache holds only what was compiled before the module ran.
// So every start compiles the same several hundred functions again. V8 takes parentheses round a function as a sign
// that it is about to be called, and compiles it at once, which puts it in the cache. Doing that to all functions gains
// nothing, because reading the cache takes time too, so a training run finds those that are called.
import { createTempFolder } from "../../src/release/build/temp_folder.ts";
import { type Files, writeFolder } from "./files.ts";
import { applyEdits, childrenOf, type Edit, parseModule, type SyntaxNode } from "./syntax.ts";

/** Runs the files that are in `folder`, giving Deno `flags`. */
export type Training = (folder: string, flags: readonly string[]) => Promise<void>;

/** What is used of a file of V8's coverage. A function's first range is the whole of it. */
interface ScriptCoverage {
  readonly url: string;
  readonly functions: readonly { readonly ranges: readonly { readonly endOffset: number; readonly count: number }[] }[];
}

type FunctionNode = SyntaxNode & {
  readonly id: (SyntaxNode & { readonly name: string }) | null;
  readonly body: SyntaxNode;
};

/** The source of a module, and the functions to compile at once, each known by where it ends. */
interface Module {
  readonly source: string;
  readonly called: ReadonlySet<number>;
}

const FUNCTION_TYPES = ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"];

function isFunction(node: SyntaxNode): node is FunctionNode {
  return FUNCTION_TYPES.includes(node.type);
}

/** Whether the node's function is written as a method, which cannot be put in parentheses. */
function isMethod(node: SyntaxNode): boolean {
  const { method, kind } = node as { method?: boolean; kind?: string };

  return node.type === "MethodDefinition" || method === true || kind === "get" || kind === "set";
}

/** A declaration cannot stand in parentheses. Its name goes, since an expression could not assign to its own. */
function toVariable(source: string, declaration: FunctionNode, edits: readonly Edit[]): string {
  const id = declaration.id!;
  const anonymous = applyEdits(source, declaration, [{ ...id, text: "" }, ...edits]);

  return `var ${id.name}=(${anonymous});`;
}

/** The edits inside a node. `isScope` says that it is the module or a function's body, where declarations hoist. */
function findEdits(module: Module, node: SyntaxNode, isScope: boolean): Edit[] {
  const children = childrenOf(node);
  const edits: Edit[] = [];
  const variables: string[] = [];

  for (const child of children) {
    const isFunctionBody = isFunction(node) && child === node.body && child.type === "BlockStatement";
    const inner = findEdits(module, child, isFunctionBody);
    const isCalled = isFunction(child) && module.called.has(child.end) && !isMethod(node);

    if (isCalled && child.type !== "FunctionDeclaration") {
      edits.push({ ...child, text: `(${applyEdits(module.source, child, inner)})` });
    } else if (isCalled && isScope) {
      variables.push(toVariable(module.source, child, inner));
      edits.push({ ...child, text: "" });
    } else {
      edits.push(...inner);
    }
  }

  if (variables.length === 0) return edits;

  // Variables are not hoisted with their values, so they go first, but for a directive such as "use strict".
  const { start } = children.find((child) => !(child as { directive?: string }).directive)!;
  return [{ start, end: start, text: variables.join("") }, ...edits];
}

/** Puts parentheses round the functions that end at these offsets. */
export function markEager(source: string, called: ReadonlySet<number>): string {
  const edits = findEdits({ source, called }, parseModule(source), true);

  return applyEdits(source, { start: 0, end: source.length }, edits);
}

function readCoverage(folder: string): ScriptCoverage[] {
  const names = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => name.endsWith(".json"));

  return names.map((name) => JSON.parse(Deno.readTextFileSync(`${folder}/${name}`)));
}

/** Runs the training on a copy of the files, then marks what it called in those of them that are named. */
export async function compileEagerly(files: Files, names: readonly string[], train: Training): Promise<void> {
  using work = createTempFolder();
  writeFolder(`${work.path}/built`, files);
  await train(`${work.path}/built`, [`--coverage=${work.path}/coverage`]);

  const scripts = readCoverage(`${work.path}/coverage`);
  for (const name of names) {
    const functions = scripts.filter(({ url }) => url.endsWith(`/built/${name}`)).flatMap((script) => script.functions);
    const called = functions.map(({ ranges }) => ranges[0]).filter(({ count }) => count > 0);
    if (called.length === 0) throw new Error(`The training run did not use ${name}`);

    files.set(name, markEager(files.get(name)!, new Set(called.map(({ endOffset }) => endOffset))));
  }
}
