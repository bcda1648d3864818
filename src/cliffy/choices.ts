import type { Choice, Choices, Item } from "@toolbelt/belt";

/** Choices as an author wrote them, in the shape that a question's `items` have. */
export function itemsOf(choices: Choices): Item[] {
  if (!Array.isArray(choices)) {
    const looks = Object.entries(choices as Record<string, string | Omit<Choice, "value">>);
    return itemsOf(looks.map(([value, look]) => ({ ...typeof look === "string" ? { label: look } : look, value })));
  }
  return choices.map((choice): Item => {
    if (typeof choice !== "object") return { value: choice, label: String(choice) };
    if ("separator" in choice) {
      const label = choice.separator === true ? "" : choice.separator;
      return { value: undefined, label, separator: true, disabled: true };
    }
    const { value, label = typeof value === "object" ? JSON.stringify(value) : String(value) } = choice;
    return { ...choice, label };
  });
}

/** The word that names a choice in a flag or a saved answer. */
export function tokenOf({ value, label }: Item): string {
  return Object(value) === value ? label : String(value);
}

/** Whether a default or an earlier answer stands for this choice. */
export function standsFor(raw: unknown, item: Item): boolean {
  if (raw === undefined || item.separator) return false;
  if (raw === item.value) return true;
  return typeof raw === "object" ? JSON.stringify(raw) === JSON.stringify(item.value) : String(raw) === tokenOf(item);
}
