// A compiled template, and the ways to fill it in.
import { valueText } from "../../files/formats/format_values.ts";
import type { SourceLocation } from "../../files/source.ts";
import type { TemplateContext } from "./context.ts";
import type { Placeholder } from "./scan.ts";

/** What a name stands for: how to get its value, and what is known of that value beforehand. */
export interface Binding {
  /** It may give several arguments. */
  readonly isList?: boolean;
  /** Its items are the words of a command line, so in one text they have only spaces between them. */
  readonly isWords?: boolean;
  /** It can only be the author's own text, or a word that means nothing to a shell. */
  readonly isShellSafe?: boolean;
  /** It is meant to name any place in the file system. */
  readonly isPath?: boolean;
  /** The options, captures and `args` that it reads. */
  readonly uses: readonly string[];
  /** For a variable that is text: what it is made of. */
  readonly parts?: Template;
  /** For a value that is chosen or filtered: the texts of the author's that it may come from. */
  readonly possibleTexts?: readonly Template[];
  /** It is the author's text with values in it, which must not become code along with it. */
  readonly holdsValues?: boolean;
  /** It may read a variable that comes from a file, or even from a command. `withVariables` computes those. */
  readonly awaits?: "file" | "command";
  /** Once it is found empty: the name that lacks a value, unless the author has chosen the empty text. */
  readonly blameEmpty?: (context: TemplateContext) => string | undefined;
  value(context: TemplateContext): unknown;
}

/** What a value needs that is made from several others. */
export function combineNeeds(bindings: readonly Binding[]): Pick<Binding, "uses" | "awaits"> {
  const uses = [...new Set(bindings.flatMap((binding) => binding.uses))];
  const awaited = bindings.flatMap(({ awaits }) => awaits ?? []);

  return { uses, awaits: awaited.includes("command") ? "command" : awaited.at(0) };
}

/** The texts of the author's that a value may come from. */
export function listPossibleTexts({ parts, possibleTexts = [] }: Binding): readonly Template[] {
  return parts ? [parts] : possibleTexts;
}

/** A placeholder together with what its name stands for. */
export interface Slot extends Placeholder, Binding {
  readonly at: SourceLocation;
}

/** Plain text and slots, in the order in which they are written. */
export type Template = readonly (string | Slot)[];

/** The slots of a template, without the plain text between them. */
export function listSlots(template: Template): Slot[] {
  return template.filter((part) => typeof part !== "string");
}

/** A slot's value as one text. */
export function renderSlot(slot: Slot, context: TemplateContext): string {
  return valueText(slot.value(context), slot.isWords ? " " : ", ");
}

/** Fills in a template, as one text. */
export function render(template: Template, context: TemplateContext): string {
  return template.map((part) => typeof part === "string" ? part : renderSlot(part, context)).join("");
}

/** The value itself for a template that is one slot, and text for any other. */
export function evaluate(template: Template, context: TemplateContext): unknown {
  const [first] = template;
  if (template.length === 1 && typeof first !== "string") return first.value(context);

  return render(template, context);
}

/** A value as a program's arguments: one for each item of a list, and otherwise exactly one. */
export function toArguments(value: unknown): string[] {
  const items = Array.isArray(value) ? value : [value];

  return items.map((item) => valueText(item, ", "));
}

/** Fills in a list of templates, as a program's arguments. */
export function renderArguments(templates: readonly Template[], context: TemplateContext): string[] {
  return templates.flatMap((template) => toArguments(evaluate(template, context)));
}

/** The template with its text variables written out. */
export function flatten(template: Template): Template {
  return template.flatMap((part) => {
    if (typeof part === "string" || !part.parts) return [part];

    return flatten(part.parts);
  });
}
