// A reference as a manual page, in the man(7) macros. The page is ASCII, and no text of an author's can be a request.
import { phrase } from "../../../core/wording/phrase.ts";
import { sanitize, sanitizeLine } from "../../../terminal/sanitize.ts";
import type { Help, HelpRow, HelpSection } from "../../help/types.ts";
import type { Reference } from "./reference.ts";

/** The characters that roff reads as syntax, or sets as typography that could not be pasted into a shell. */
const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\(rs",
  "-": "\\-",
  '"': "\\(dq",
  "'": "\\(aq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
};
const NEEDS_ESCAPE = /[\\\-"'`^~]|[^ -~]/gu;
const BLANK_LINES = /\n\s*\n/;

/** The macro of a heading: a section, or a subsection. */
type HeadingMacro = ".SH" | ".SS";

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");

  return ESCAPES[character] ?? `\\[u${code}]`;
}

/** A line that starts with a dot would be a request, so something of no width goes before it. */
function escapeLine(line: string): string {
  const text = sanitizeLine(line).trimEnd().replace(NEEDS_ESCAPE, escapeCharacter);

  return text === "" || text.startsWith(".") ? `\\&${text}` : text;
}

function heading(macro: HeadingMacro, title: string): string {
  return `${macro} "${escapeLine(macro === ".SH" ? title.toUpperCase() : title)}"`;
}

/** Puts `separator` between the paragraphs of a text, and keeps its line breaks. */
function paragraphs(text = "", separator = ".PP"): string[] {
  const blocks = sanitize(text).trim().split(BLANK_LINES).filter((block) => block !== "");

  return blocks.flatMap((block) => [separator, block.split("\n").map(escapeLine).join("\n.br\n")]);
}

/** Lines that are neither filled nor hyphenated. */
function verbatim(lines: readonly string[]): string[] {
  if (lines.length === 0) return [];

  return [".PP", ".nf", ...sanitize(lines.join("\n")).split("\n").map(escapeLine), ".fi"];
}

/** A heading starts a paragraph by itself, so the body's first `.PP` is left out. Without a body there is nothing. */
function titled(macro: HeadingMacro, title: string, body: readonly string[]): string[] {
  if (body.length === 0) return [];

  return [heading(macro, title), ...body.slice(body[0] === ".PP" ? 1 : 0)];
}

function formatRow({ term, description, details = "" }: HelpRow): string[] {
  const text = paragraphs(`${description.trim()} ${details}`, ".IP").slice(1);

  return [".TP", `\\fB${escapeLine(term.trim())}\\fR`, ...text];
}

function formatSection(macro: HeadingMacro, { title, text, rows }: HelpSection): string[] {
  return titled(macro, title, [...paragraphs(text), ...rows.flatMap(formatRow)]);
}

function formatDescription({ before, description, deps }: Help): string[] {
  const lines = [...paragraphs(before), ...paragraphs(description)];
  if (deps.length > 0) lines.push(...paragraphs(`${phrase("headingDeps")}: ${deps.join(", ")}`));

  return lines;
}

/** What follows a command's usage and description. */
function formatDetails(macro: HeadingMacro, help: Help): string[] {
  return [
    ...help.sections.flatMap((section) => formatSection(macro, section)),
    ...titled(macro, phrase("headingExamples"), verbatim(help.examples)),
    ...titled(macro, phrase("headingNotes"), paragraphs(help.after)),
  ];
}

function formatSubcommand(help: Help): string[] {
  const introduction = [...verbatim(help.usage), ...formatDescription(help)];

  return titled(".SH", help.name, [...introduction, ...formatDetails(".SS", help)]);
}

/** `date` is written as YYYY-MM-DD. */
export function formatManPage({ title, root, commands, builtins }: Reference, date: string): string {
  const source = root.version ? `${title} ${root.version}` : title;
  const summary = root.description?.trim().split("\n")[0] || title;

  const lines = [
    `.TH "${escapeLine(title.toUpperCase())}" 1 ${date} "${escapeLine(source)}"`,
    // A flag or a path that is hyphenated or spread out at the end of a line cannot be copied.
    ".nh",
    ".ad l",
    ...titled(".SH", phrase("headingName"), [escapeLine(`${title} - ${summary}`)]),
    ...titled(".SH", phrase("headingSynopsis"), verbatim(root.usage)),
    ...titled(".SH", phrase("headingDescription"), formatDescription(root)),
    ...formatDetails(".SH", root),
    ...commands.flatMap(formatSubcommand),
    ...builtins.flatMap((section) => formatSection(".SH", section)),
  ];

  return `${lines.join("\n")}\n`;
}
