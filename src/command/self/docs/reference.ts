// What a program's reference holds, whatever its format.
import { groupBy } from "../../../core/portable.ts";
import { offeredBuiltins } from "../../builtins/mod.ts";
import { collectHelp } from "../../help/help_data.ts";
import type { Help, HelpSection } from "../../help/types.ts";
import { type CommandNode, isToolName, loadChild, type Program, rootNode, visibleChildren } from "../../tree.ts";

export interface Reference {
  /** The program's name. */
  readonly title: string;
  readonly root: Help;
  /** Parents first. */
  readonly commands: readonly Help[];
  /** These are left out of each command's help, and listed once. */
  readonly builtins: readonly HelpSection[];
}

/** A command and those below it, without the tools and whatever is hidden or lies below something hidden. */
async function visibleNodes(program: Program, top: CommandNode): Promise<CommandNode[]> {
  const nodes = [top];
  for (const [name] of visibleChildren(top)) {
    if (isToolName(program, top, name)) continue;

    const child = await loadChild(program, top, name);
    if (!child.definition.hidden) nodes.push(...await visibleNodes(program, child));
  }

  return nodes;
}

/** Joins the sections that have one title, and keeps each term once. */
function mergeSections(sections: readonly HelpSection[]): HelpSection[] {
  const groups = groupBy(sections, ({ title }) => title);

  return [...groups.values()].map((group) => {
    const rows = group.flatMap((section) => section.rows);
    const byTerm = new Map(rows.map((row) => [row.term, row]));

    return { ...group[0], rows: [...byTerm.values()] };
  });
}

function withoutBuiltins(help: Help): Help {
  return { ...help, sections: help.sections.filter(({ isBuiltin }) => !isBuiltin) };
}

export async function collectReference(program: Program): Promise<Reference> {
  const nodes = await visibleNodes(program, rootNode(program));
  const helps = nodes.map((node) => collectHelp(program, node, offeredBuiltins(node)));

  const [root, ...commands] = helps.map(withoutBuiltins);
  const builtins = helps.flatMap(({ sections }) => sections).filter(({ isBuiltin }) => isBuiltin);

  return { title: program.name, root, commands, builtins: mergeSections(builtins) };
}
