// The library's rules for choices, which its public API does not export.
import type { Choice, Choices, Item } from "@toolbelt/belt";

type ChoiceMap = Record<string, string | Omit<Choice, "value">>;

function fromMap(choices: ChoiceMap): Choice[] {
  return Object.entries(choices).map(([value, details]) => {
    return typeof details === "string" ? { label: details, value } : { ...details, value };
  });
}

function defaultLabel(value: unknown): string {
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Choices as an author wrote them, in the shape that a question's `items` have. */
export function toItems(choices: Choices): Item[] {
  if (!Array.isArray(choices)) return toItems(fromMap(choices as ChoiceMap));

  return choices.map((choice): Item => {
    if (typeof choice !== "object") return { value: choice, label: String(choice) };
    if (Array.isArray(choice)) return { value: choice[1], label: String(choice[0]) };

    if ("separator" in choice) {
      const label = choice.separator === true ? "" : choice.separator;
      return { value: undefined, label, separator: true, disabled: true };
    }

    return { ...choice, label: choice.label ?? defaultLabel(choice.value) };
  });
}

/** The word that names a choice in a flag or a saved answer. */
export function itemToken({ value, label }: Item): string {
  const isPrimitive = Object(value) !== value;

  return isPrimitive ? String(value) : label;
}

/** Whether a default or an earlier answer stands for this choice. */
export function matchesItem(value: unknown, item: Item): boolean {
  if (value === undefined || item.separator) return false;
  if (value === item.value) return true;
  if (typeof value === "object") return JSON.stringify(value) === JSON.stringify(item.value);

  return String(value) === itemToken(item);
}
