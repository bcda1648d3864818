import type { Context } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import type { Scalar } from "../../files/formats/document.ts";
import { valueText } from "../../files/formats/format_values.ts";
import type { SourceLocation } from "../../files/source.ts";
import type { Answers } from "../../options/settings.ts";

/** A `{{…}}` as it is written. */
export interface Placeholder {
  readonly written: string;
  readonly path: string;
  readonly filter?: string;
}

const PLACEHOLDER =
  /\\\{\{|\{\{[ \t]*([\w\xc0-\uffff][\w\xc0-\uffff-]*(?:\.[\w\xc0-\uffff-]+)*)[ \t]*(?:\|[ \t]*(\w+)[ \t]*)?\}\}/g;

/** In a grimoire file any text can be a step's id, and there is no escape. */
const LENIENT_PLACEHOLDER = /\{\{[ \t]*([^{}|\s]+(?: [^{}|\s]+)*)[ \t]*(?:\|[ \t]*(\w+)[ \t]*)?\}\}/g;

/** Cuts text into plain parts and placeholders. Braces that hold anything else are plain, and `\{{` is `{{`. */
export function scanTemplate(text: string, lenient = false): (string | Placeholder)[] {
  if (!text.includes("{{")) return [text];
  const parts: (string | Placeholder)[] = [];
  let [plain, end] = ["", 0];
  for (const { 0: written, 1: path, 2: filter, index } of text.matchAll(lenient ? LENIENT_PLACEHOLDER : PLACEHOLDER)) {
    plain += text.slice(end, index);
    end = index + written.length;
    if (path === undefined) plain += "{{";
    else if (!lenient && /^\d+$/.test(path)) plain += written;
    else {
      parts.push(...plain ? [plain] : [], { written, path, filter });
      plain = "";
    }
  }
  plain += text.slice(end);
  return plain ? [...parts, plain] : parts;
}

/** Where a placeholder is. `after` is where the one before it was, since the same may be written twice. */
export function locationOf(node: Scalar, { written }: Placeholder, after?: SourceLocation): SourceLocation {
  const offset = node.source.text.indexOf(written, after ? after.offset + 1 : node.offset);
  return offset < 0 ? node : { source: node.source, offset };
}

/** What templates are filled from. */
export interface TemplateContext
  extends Pick<Context, "host" | "folder" | "program" | "dotenv" | "exportsDotenv" | "rest" | "callSettings"> {
  /** Options and captured output. */
  readonly values: Answers;
  /** The current item of each loop. */
  readonly items?: Answers;
  /** For text that is only shown: `{{env.X}}` gives its name in place of its value. */
  readonly hidesVariables?: boolean;
}

/** Thrown for a placeholder that must not be empty, since an empty path or host name is rarely what was meant. */
export class UnsetValue extends UsageError {}

/** A placeholder that is known to mean something. */
export interface Slot extends Placeholder {
  readonly at: SourceLocation;
  /** May give several arguments. */
  readonly isList?: boolean;
  /** Its items are the words of a command line, so in one text they have only spaces between them. */
  readonly isWords?: boolean;
  /** Can only be the author's own text, or a word that means nothing to a shell. */
  readonly isShellSafe?: boolean;
  /** Is meant to name any place in the file system. */
  readonly isPath?: boolean;
  /** The options, captures and `args` that it reads. */
  readonly uses: readonly string[];
  /** For a variable that is text: what it is made of. */
  readonly parts?: Template;
  value(frame: TemplateContext): unknown;
}

export type Template = readonly (string | Slot)[];

export function slotsOf(template: Template): Slot[] {
  return template.filter((part) => typeof part !== "string");
}

/** A placeholder's value as one text. */
export function textOf(slot: Slot, frame: TemplateContext): string {
  return valueText(slot.value(frame), slot.isWords ? " " : ", ");
}

export function render(template: Template, frame: TemplateContext): string {
  return template.map((part) => typeof part === "string" ? part : textOf(part, frame)).join("");
}

/** The value itself for a template that is one placeholder, and text for any other. */
export function evaluate(template: Template, frame: TemplateContext): unknown {
  const [first] = template;
  return template.length === 1 && typeof first !== "string" ? first.value(frame) : render(template, frame);
}

/** As arguments: one for each item of a list, and otherwise exactly one. */
export function argumentsOf(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).map((item) => valueText(item, ", "));
}

/** The template with its text variables written out. */
export function flatten(template: Template): Template {
  return template.flatMap((part) => typeof part !== "string" && part.parts ? flatten(part.parts) : [part]);
}
