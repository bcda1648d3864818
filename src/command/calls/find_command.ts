// From a command that `context.call` is given to its place in the tree, which decides what it inherits.
import { DefinitionError } from "../../core/errors.ts";
import type { Command, CommandDefinition } from "../command.ts";
import { type CommandEntry, type CommandNode, loadChild, loadDefinition, type Program } from "../tree.ts";

interface Search {
  readonly program: Program;
  readonly wanted: CommandDefinition;
  /** Whether to look in lazy commands too. */
  readonly mayLoad: boolean;
  /** The commands whose subcommands have been searched. A lazy one may lead back to one of them. */
  readonly visited: Set<CommandDefinition>;
}

function isLoaded(entry: CommandEntry): boolean {
  return "definition" in entry && entry.summary === undefined;
}

/** Looks among a command's own subcommands first, and then below each. */
async function findBelow(parent: CommandNode, search: Search): Promise<CommandNode | undefined> {
  const { program, wanted, mayLoad, visited } = search;
  const groups: string[] = [];

  for (const [name, entry] of Object.entries(parent.definition.commands ?? {})) {
    if (!mayLoad && !isLoaded(entry)) continue;

    const definition = await loadDefinition(entry);
    if (definition === wanted) return await loadChild(program, parent, name);
    if (!definition?.commands || visited.has(definition)) continue;

    visited.add(definition);
    groups.push(name);
  }

  for (const name of groups) {
    const found = await findBelow(await loadChild(program, parent, name), search);
    if (found) return found;
  }

  return undefined;
}

/** Searches outwards from the caller, so that of a command's several places the nearest is found. */
async function findNearest(caller: CommandNode, search: Search): Promise<CommandNode | undefined> {
  for (let node: CommandNode | undefined = caller; node; node = node.parent) {
    const found = await findBelow(node, search);
    if (found) return found;
  }

  return undefined;
}

/** A command that is nowhere in the tree runs as if it were a subcommand of the root. */
function mountBelowRoot(program: Program, root: CommandNode, target: Command): Promise<CommandNode> {
  // No subcommand can be typed with this name, so none shares its saved answers.
  const name = `(${target.definition.name ?? "unnamed"})`;

  return loadChild(program, { ...root, children: { ...root.children, [name]: target } }, name);
}

/** The node of a command. Lazy commands are loaded only if it is not among the others. */
export async function findCommand(
  program: Program,
  target: Command,
  { root, caller }: { readonly root: CommandNode; readonly caller: CommandNode },
): Promise<CommandNode> {
  const wanted = target?.definition;
  if (!wanted) throw new DefinitionError('call() needs what command() returns, or a path such as "db migrate"');
  if (wanted === program.root.definition) return root;

  for (const mayLoad of [false, true]) {
    const found = await findNearest(caller, { program, wanted, mayLoad, visited: new Set() });
    if (found) return found;
  }

  return await mountBelowRoot(program, root, target);
}
