// What a command's help lists, before any layout.
import { phrase } from "../../core/wording/phrase.ts";
import { soleVariable } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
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
import type { HelpRow } from "./types.ts";

export interface SectionRow extends HelpRow {
  /** The heading that it stands under. */
  readonly section: string;
}

function commandRow(name: string, entry: CommandEntry): SectionRow {
  const { group = phrase("headingCommands"), aliases = [] } = getSummary(entry);

  return { section: group, term: [name, ...aliases].join(", "), description: shortDescription(entry) };
}

function usualSection(field: Field): string {
  if (field.spec.positional) return phrase("headingArguments");

  return soleVariable(field) ? phrase("headingEnvironment") : phrase("headingOptions");
}

/** The positionals, then the flags. */
function optionRows(program: Program, node: CommandNode): SectionRow[] {
  const prefix = envPrefix(program, node);
  const options = visibleOptions(node);
  const positionals = options.filter(({ spec }) => spec.positional);
  const flags = options.filter(({ spec }) => !spec.positional);

  return [...positionals, ...flags].map((field) => {
    const { group, positional } = field.spec;

    return {
      section: group ?? usualSection(field),
      term: positional ? positionalTerm(field) : flagTerm(field),
      description: optionDescription(field.spec) ?? "",
      details: optionDetails(field, prefix, options),
    };
  });
}

function builtinRow(field: BuiltinField): SectionRow {
  return {
    section: phrase("headingBuiltinFlags"),
    term: flagTerm(field, field.spec.placeholder),
    description: field.spec.description ?? "",
    details: optionDetails(field),
  };
}

/** The author's subcommands and options. */
export function declaredRows(program: Program, node: CommandNode): SectionRow[] {
  const commands = visibleChildren(node).filter(([name]) => !isToolName(program, node, name));
  const defaultName = findChildName(node, node.definition.defaultCommand ?? "");
  const commandRows = commands.map(([name, entry]) => {
    const details = name === defaultName ? phrase("detailDefaultCommand") : undefined;

    return { ...commandRow(name, entry), details };
  });

  return [...commandRows, ...optionRows(program, node)];
}

/** The program's tools, and those of the `offered` flags that help lists. */
export function builtinRows(program: Program, node: CommandNode, offered: readonly BuiltinField[]): SectionRow[] {
  const tools = visibleChildren(node).filter(([name]) => isToolName(program, node, name));
  const toolRows = tools.map(([name, entry]) => ({
    ...commandRow(name, entry),
    section: phrase("headingBuiltinCommands"),
  }));
  const flags = offered.filter(({ flag, spec }) => !spec.hidden && flag.isListed(node, program));

  return [...toolRows, ...flags.map(builtinRow)];
}
