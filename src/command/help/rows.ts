// What a command's help lists, before any layout.
import type { BuiltinField } from "../builtins/builtin_flag.ts";
import {
  type CommandEntry,
  type CommandNode,
  envPrefix,
  findChildName,
  getSummary,
  isToolName,
  type Program,
  shortDescription,
  visibleChildren,
  visibleOptions,
} from "../tree.ts";
import { flagTerm, optionDescription, optionDetails, positionalTerm } from "./option_help.ts";

export interface HelpRow {
  /** The heading that it stands under. */
  readonly section: string;
  /** What to type. */
  readonly term: string;
  readonly description: string;
  readonly details?: string;
}

function commandRow(name: string, entry: CommandEntry): HelpRow {
  const { group = "Commands", aliases = [] } = getSummary(entry);

  return { section: group, term: [name, ...aliases].join(", "), description: shortDescription(entry) };
}

/** The positionals, then the flags. */
function optionRows(program: Program, node: CommandNode): HelpRow[] {
  const prefix = envPrefix(program, node);
  const options = visibleOptions(node);
  const positionals = options.filter(({ spec }) => spec.positional);
  const flags = options.filter(({ spec }) => !spec.positional);

  return [...positionals, ...flags].map((field) => {
    const { group, positional } = field.spec;
    const usualSection = positional ? "Arguments" : "Options";

    return {
      section: group ?? usualSection,
      term: positional ? positionalTerm(field) : flagTerm(field),
      description: optionDescription(field.spec) ?? "",
      details: optionDetails(field, prefix, options),
    };
  });
}

function builtinRow(field: BuiltinField): HelpRow {
  return {
    section: "Built-in flags",
    term: flagTerm(field, field.spec.placeholder),
    description: field.spec.description ?? "",
    details: optionDetails(field),
  };
}

/** What the author declared comes first, and what is built in comes last. */
export function helpRows(program: Program, node: CommandNode, offered: readonly BuiltinField[]): HelpRow[] {
  const defaultName = findChildName(node, node.definition.defaultCommand ?? "");
  const commands: HelpRow[] = [];
  const tools: HelpRow[] = [];
  for (const [name, entry] of visibleChildren(node)) {
    const details = name === defaultName ? "(default)" : undefined;
    const row = { ...commandRow(name, entry), details };
    if (isToolName(program, node, name)) tools.push({ ...row, section: "Built-in commands" });
    else commands.push(row);
  }

  const builtins = offered.filter(({ flag, spec }) => !spec.hidden && flag.isListed(node, program)).map(builtinRow);

  return [...commands, ...optionRows(program, node), ...tools, ...builtins];
}
