// A reference as Markdown. An author's text is plain text, so whatever would be markup in it is escaped.
import { phrase } from "../../../core/wording/phrase.ts";
import { sanitize, sanitizeLine } from "../../../terminal/sanitize.ts";
import type { Help, HelpRow, HelpSection } from "../../help/types.ts";
import type { Reference } from "./reference.ts";

/** What can be markup anywhere in a line, in CommonMark or on GitHub. */
const INLINE_MARKUP = /[\\`*_[\]<>&|~#$]/g;
/** The place before the mark that would make a line a list item, a rule, or the underline of a heading or table. */
const BEFORE_BLOCK_MARK = /^(?=[-+=:])|(?<=^\d+)(?=[.)])/;
const BLANK_LINES = /\n\s*\n/;
const HARD_BREAK = "\\\n";
const MIN_FENCE_LENGTH = 3;

/** The indent is dropped, since it would make the line code. */
function escapeLine(line: string): string {
  return sanitizeLine(line).trim().replace(INLINE_MARKUP, "\\$&").replace(BEFORE_BLOCK_MARK, "\\");
}

function paragraphs(text = ""): string[] {
  const blocks = sanitize(text).trim().split(BLANK_LINES).filter((block) => block !== "");

  return blocks.map((block) => block.split("\n").map(escapeLine).join(HARD_BREAK));
}

/** A run of backticks that is longer than any in the text. */
function fenceFor(text: string, minLength: number): string {
  const runs = text.match(/`+/g) ?? [];

  return "`".repeat(Math.max(minLength, ...runs.map((run) => run.length + 1)));
}

function codeSpan(text: string): string {
  const code = sanitizeLine(text).trim();
  if (code === "") return "";

  const fence = fenceFor(code, 1);
  const padding = code.includes("`") ? " " : "";
  return fence + padding + code + padding + fence;
}

function codeBlock(lines: readonly string[]): string {
  const code = sanitize(lines.join("\n"));
  const fence = fenceFor(code, MIN_FENCE_LENGTH);

  return `${fence}text\n${code}\n${fence}`;
}

function heading(level: number, title: string): string {
  return `${"#".repeat(level)} ${escapeLine(title)}`;
}

function formatRow({ term, description, details = "" }: HelpRow): string {
  const text = escapeLine(`${description} ${details}`.replace(/\s+/g, " "));

  return text === "" ? `- ${codeSpan(term)}` : `- ${codeSpan(term)}: ${text}`;
}

function formatSection({ title, text, rows }: HelpSection, level: number): string[] {
  const blocks = [heading(level, title), ...paragraphs(text)];
  if (rows.length > 0) blocks.push(rows.map(formatRow).join("\n"));

  return blocks;
}

/** `level` is that of the command's own heading. */
function formatCommand(help: Help, level: number): string[] {
  const blocks = [heading(level, help.name), ...paragraphs(help.before), ...paragraphs(help.description)];

  if (help.usage.length > 0) blocks.push(codeBlock(help.usage));
  if (help.deps.length > 0) blocks.push(`${escapeLine(phrase("headingDeps"))}: ${help.deps.map(codeSpan).join(", ")}`);
  blocks.push(...help.sections.flatMap((section) => formatSection(section, level + 1)));
  if (help.examples.length > 0) blocks.push(heading(level + 1, phrase("headingExamples")), codeBlock(help.examples));

  return [...blocks, ...paragraphs(help.after)];
}

export function formatMarkdown({ root, commands, builtins }: Reference): string {
  const blocks = [
    ...formatCommand(root, 1),
    ...commands.flatMap((help) => formatCommand(help, 2)),
    ...builtins.flatMap((section) => formatSection(section, 2)),
  ];

  return `${blocks.join("\n\n")}\n`;
}
