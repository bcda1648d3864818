// A command's help as data. The terminal's help, an author's renderer and `self docs` all start from it.
import { groupBy } from "../../core/portable.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { passesUndeclared } from "../argv/passthrough.ts";
import type { BuiltinField } from "../builtins/builtin_flag.ts";
import { getCallPlan } from "../calls/call_plan.ts";
import { type CommandNode, commandWords, type Program, topSettings } from "../tree.ts";
import { positionalTerm } from "./option_help.ts";
import { builtinRows, declaredRows, type SectionRow } from "./rows.ts";
import type { Help, HelpSection, OwnHelpSection } from "./types.ts";

/** The ways to start a command: with a subcommand, by itself, or both. */
function usages(program: Program, node: CommandNode): string[] {
  const { commands, passthrough, run } = node.definition;
  const name = commandWords(program, node).join(" ");

  const positionals = node.fields.filter(({ spec }) => spec.positional && !spec.hidden);
  const words = [name, phrase("usageOptions"), ...positionals.map(positionalTerm)];
  if (passthrough) {
    words.push(passesUndeclared(passthrough) ? phrase("usageArguments") : phrase("usageTrailingArguments"));
  }

  const lines: string[] = [];
  const subcommand = node.definition.defaultCommand === undefined
    ? phrase("usageCommand")
    : phrase("usageOptionalCommand");
  if (commands) lines.push(`${name} ${subcommand} ${phrase("usageOptions")}`);
  if (run || !commands) lines.push(words.join(" "));

  return lines;
}

/** Rows under one heading form one section, which is the author's if any of them is. */
function groupRows(declared: readonly SectionRow[], builtin: readonly SectionRow[]): HelpSection[] {
  const groups = groupBy([...declared, ...builtin], (row) => row.section);

  return [...groups].map(([title, rows]) => ({
    title,
    rows: rows.map(({ term, description, details }) => ({ term, description, details: details || undefined })),
    isBuiltin: builtin.includes(rows[0]),
  }));
}

function addOwnSection(sections: readonly HelpSection[], { title, text, rows = {} }: OwnHelpSection): HelpSection[] {
  const ownRows = Object.entries(rows).map(([term, description]) => ({ term, description }));

  const index = sections.findIndex((section) => section.title === title);
  if (index >= 0) {
    const existing = sections[index];
    const texts = [existing.text, text].filter((part) => part !== undefined);
    const joined = { ...existing, text: texts.join("\n") || undefined, rows: [...existing.rows, ...ownRows] };

    return sections.with(index, joined);
  }

  const declaredCount = sections.filter(({ isBuiltin }) => !isBuiltin).length;
  return sections.toSpliced(declaredCount, 0, { title, text, rows: ownRows, isBuiltin: false });
}

/** `offered` are the built-in flags that the command has. */
export function collectHelp(program: Program, node: CommandNode, offered: readonly BuiltinField[]): Help {
  const { description, examples = [], help = {} } = node.definition;
  const { before, after, usage = usages(program, node), sections: ownSections = [] } = help;

  const sections = groupRows(declaredRows(program, node), builtinRows(program, node, offered));
  const deps = getCallPlan(node.definition)?.listDeps(node.path) ?? [];

  return {
    name: commandWords(program, node).join(" "),
    version: topSettings(program, node).version,
    before,
    description,
    usage: [usage].flat(),
    deps: deps.map((path) => path.join(" ")),
    sections: ownSections.reduce(addOwnSection, sections),
    examples,
    after,
  };
}
