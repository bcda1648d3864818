// Lays out a command's help for the width of the terminal.
import type { Writer } from "../../platform/host.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import { createTheme } from "../../terminal/theme/create_theme.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { displayWidth, padEnd } from "../../terminal/width.ts";
import { wrap } from "../../terminal/wrap.ts";
import { passesUndeclared } from "../argv/passthrough.ts";
import type { BuiltinField, Target } from "../builtins/builtin_flag.ts";
import { getCallPlan } from "../calls/call_plan.ts";
import { commandWords, inheritedSetting } from "../tree.ts";
import { positionalTerm } from "./option_help.ts";
import { type HelpRow, helpRows } from "./rows.ts";

const MAX_WIDTH = 110;
const MAX_TERM_WIDTH = 30;
/** The space before a term, and the least space after it. */
const GAP = 2;
/** With less room than this beside the terms, descriptions start at `NARROW_INDENT`. */
const MIN_ROOM_BESIDE_TERMS = 34;
const NARROW_INDENT = 8;
const MIN_DESCRIPTION_WIDTH = 10;
const USAGE_LABEL = "Usage:";

interface Layout {
  readonly theme: Theme;
  readonly columns: number;
}

/** The ways to start a command: with a subcommand, by itself, or both. */
function usages({ program, node }: Target): string[] {
  const { commands, passthrough, run } = node.definition;
  const name = sanitize(commandWords(program, node).join(" "));

  const positionals = node.fields.filter(({ spec }) => spec.positional && !spec.hidden);
  const words = [name, "[options]", ...positionals.map(positionalTerm)];
  if (passthrough) words.push(passesUndeclared(passthrough) ? "[args...]" : "[-- args...]");

  const lines: string[] = [];
  const subcommand = node.definition.defaultCommand === undefined ? "<command>" : "[command]";
  if (commands) lines.push(`${name} ${subcommand} [options]`);
  if (run || !commands) lines.push(words.join(" "));

  return lines;
}

function formatUsage(target: Target, { theme, columns }: Layout): string[] {
  return usages(target).flatMap((usage, index) => {
    const label = index === 0 ? theme.bold(USAGE_LABEL) : " ".repeat(USAGE_LABEL.length);

    return wrap(`${label} ${usage}`, columns);
  });
}

/** The column at which a section's descriptions start. */
function descriptionIndent(rows: readonly HelpRow[], columns: number): number {
  const widest = rows.reduce((width, { term }) => Math.max(width, displayWidth(term)), 0);
  const termWidth = Math.min(MAX_TERM_WIDTH, widest);

  return columns - termWidth < MIN_ROOM_BESIDE_TERMS ? NARROW_INDENT : GAP + termWidth + GAP;
}

function formatRow(row: HelpRow, indent: number, { theme, columns }: Layout): string[] {
  const term = " ".repeat(GAP) + theme.primary(sanitize(row.term));
  const parts = [sanitize(row.description.trim()), theme.muted(sanitize(row.details ?? ""))];
  const lines = wrap(parts.filter(Boolean).join(" "), Math.max(MIN_DESCRIPTION_WIDTH, columns - indent));

  // A term that is too wide has its line to itself.
  const fitsBeside = displayWidth(term) + GAP <= indent;
  const firstLine = fitsBeside ? (padEnd(term, indent) + lines[0]).trimEnd() : term;
  const linesBelow = fitsBeside ? lines.slice(1) : lines;

  return [...wrap(firstLine, columns), ...linesBelow.filter(Boolean).map((line) => " ".repeat(indent) + line)];
}

function formatSection(title: string, rows: readonly HelpRow[], layout: Layout): string[] {
  const indent = descriptionIndent(rows, layout.columns);

  return [layout.theme.bold(`${sanitize(title)}:`), ...rows.flatMap((row) => formatRow(row, indent, layout))];
}

/** The text of a command's help, coloured as far as `stream` allows. */
export function formatHelp(target: Target, offered: readonly BuiltinField[], stream: Writer): string {
  const { host, program, node } = target;
  const { description, examples = [] } = node.definition;
  const theme = createTheme(host, inheritedSetting(node, "theme"), stream);
  const layout = { theme, columns: Math.min(MAX_WIDTH, host.size().columns - 1) };

  const blocks: string[][] = [];
  if (description) blocks.push(wrap(sanitize(description.trim()), layout.columns));
  blocks.push(formatUsage(target, layout));

  const deps = getCallPlan(node.definition)?.listDeps(node.path) ?? [];
  if (deps.length > 0) {
    const names = sanitize(deps.map((path) => path.join(" ")).join(", "));
    blocks.push(wrap(`${theme.bold("Depends on:")} ${names}`, layout.columns));
  }

  const sections = Map.groupBy(helpRows(program, node, offered), (row) => row.section);
  for (const [title, rows] of sections) blocks.push(formatSection(title, rows, layout));

  if (examples.length > 0) {
    blocks.push([theme.bold("Examples:"), ...examples.map((example) => `  ${sanitize(example)}`)]);
  }

  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
