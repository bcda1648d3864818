import { type Item, itemFinder } from "../../options/choices.ts";
import { asBoolean, DATE_PATTERNS } from "../../options/scalars.ts";
import type { Spec } from "../../options/spec.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import type { Question } from "../prompter.ts";

export const MOST_LISTED = 40;

export function takesSeveralLines({ type, widget }: Spec): boolean {
  return type === "multiline" || widget === "editor";
}

function limitsOf({ min, max }: Spec): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  if (min !== undefined) return ` from ${min}`;
  return max === undefined ? "" : ` up to ${max}`;
}

function howToAnswer(spec: Spec): string | undefined {
  if (takesSeveralLines(spec)) return "end with a line of just a dot";
  switch (spec.type) {
    case "boolean":
      return spec.yes || spec.no ? `y for ${spec.yes ?? "yes"}, n for ${spec.no ?? "no"}` : "y/n";
    case "integer":
      return `a whole number${limitsOf(spec)}`;
    case "number":
      return `a number${limitsOf(spec)}`;
    case "date":
      return DATE_PATTERNS[spec.format ?? "iso"] + limitsOf(spec);
    case "list":
      return `items with "${spec.separator ?? ","}" between them`;
    case "select":
      return "a number or a name";
    case "multiselect":
      return "numbers or names with commas between them, or - for none";
    case "pause":
      return "press Enter";
    default:
      return spec.placeholder && `for example ${spec.placeholder}`;
  }
}

/** What Enter alone stands for. */
function prefilledText({ spec, items, initial, fallback }: Question): string {
  const prefilled = initial ?? fallback;
  if (prefilled === undefined) return "";
  if (spec.type === "secret") return "unchanged";
  if (spec.type === "boolean") return asBoolean(prefilled) ? "yes" : "no";
  if (spec.type === "date" && spec.format && spec.format !== "iso") {
    return String(prefilled).replace(/^(\d{4})-(\d+)-(\d+)$/, spec.format === "us" ? "$2/$3/$1" : "$3/$2/$1");
  }
  const find = itemFinder(items);
  return [prefilled].flat().map((value) => find(value)?.label ?? String(value)).join(", ");
}

/** The question, how to answer it, and its default. */
export function questionText(question: Question): string {
  const [how, prefilled] = [howToAnswer(question.spec), prefilledText(question)];
  return question.message + (how ? ` (${how})` : "") + (prefilled ? ` [${prefilled}]` : "");
}

function remarkOf({ disabled, hint }: Item): string | undefined {
  if (!disabled) return hint;
  return disabled === true ? "unavailable" : `unavailable: ${disabled}`;
}

/** Numbered choices, one a line. */
export function listing(items: readonly Item[]): string {
  const lines: string[] = [];
  const count = items.filter((item) => !item.separator).length;
  let number = 0;
  for (const [index, item] of items.entries()) {
    if (number === MOST_LISTED) break;
    if (item.group && item.group !== items[index - 1]?.group) lines.push(`${item.group}:`);
    const remark = remarkOf(item);
    if (!item.separator) lines.push(`${++number}. ${item.label}${remark ? ` (${remark})` : ""}`);
    else if (item.label) lines.push(`${item.label}:`);
  }
  if (count > number) lines.push(`and ${count - number} more; type part of a name to search`);
  return lines.map((line) => `  ${sanitizeLine(line)}\n`).join("");
}
