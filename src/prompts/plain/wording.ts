// The text of a plain question and of its choices. What differs by type comes from the table of option types.
import { phrase } from "../../core/wording/phrase.ts";
import { createItemFinder, type Item } from "../../options/choices.ts";
import type { Spec } from "../../options/spec.ts";
import { OPTION_TYPES, typeDefinition } from "../../options/types/mod.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import type { Question } from "../prompter.ts";

/** The rest of a longer list is reached by searching. */
export const MAX_LISTED_CHOICES = 40;

export function takesSeveralLines(spec: Spec): boolean {
  return typeDefinition(spec).defaultWidget === "multiline" || spec.widget === "editor";
}

/** The question, how to answer it, and its default, as in `Port (a whole number) [8080]`. */
export function formatQuestion(question: Question): string {
  const instructions = formatInstructions(question.spec);
  const defaultText = formatDefault(question);

  let text = question.message;
  if (instructions) text += ` (${instructions})`;
  if (defaultText) text += ` [${defaultText}]`;

  return text;
}

/** Numbered choices, one a line, under the names of their groups. */
export function formatChoices(items: readonly Item[]): string {
  const lines: string[] = [];
  let listedCount = 0;

  for (const [index, item] of items.entries()) {
    if (listedCount === MAX_LISTED_CHOICES) break;

    const startsGroup = item.group && item.group !== items[index - 1]?.group;
    if (startsGroup) lines.push(`${item.group}:`);

    if (item.separator) {
      if (item.label) lines.push(`${item.label}:`);
      continue;
    }

    listedCount++;
    lines.push(`${listedCount}. ${formatChoice(item)}`);
  }

  const unlistedCount = items.filter((item) => !item.separator).length - listedCount;
  if (unlistedCount > 0) lines.push(phrase("plainMoreChoices", { count: unlistedCount }));

  return lines.map((line) => `  ${sanitizeLine(line)}\n`).join("");
}

function formatInstructions(spec: Spec): string | undefined {
  // Plain mode opens no editor, so such a question is answered as a multiline one is.
  const { plain } = spec.widget === "editor" ? OPTION_TYPES.multiline : typeDefinition(spec);

  return plain.instructions(spec);
}

/** What Enter alone stands for. */
function formatDefault({ spec, items, initial, fallback }: Question): string {
  const value = initial ?? fallback;
  if (value === undefined) return "";

  const { plain } = typeDefinition(spec);
  if (plain.formatDefault) return plain.formatDefault(value, spec);

  const findItem = createItemFinder(items);
  const labels = [value].flat().map((part) => findItem(part)?.label ?? String(part));
  return labels.join(", ");
}

function formatChoice({ label, disabled, hint }: Item): string {
  if (disabled === true) return `${label} ${phrase("unavailable")}`;
  if (disabled) return `${label} ${phrase("plainUnavailable", { reason: disabled })}`;

  return hint ? `${label} (${hint})` : label;
}
