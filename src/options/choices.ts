import { quoted } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import type { Choice, Choices } from "./settings.ts";
import type { Spec } from "./spec.ts";

/** A choice or separator in the one shape that prompts use. */
export interface Item extends Choice {
  /** What the list shows. */
  readonly label: string;
  /** A line that cannot be picked. */
  readonly separator?: boolean;
  /** Its name in a flag or file, where its label is another choice's too. */
  readonly token?: string;
}

function isNamedByLabel({ value }: Item): boolean {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

function withDistinctTokens(items: Item[]): Item[] {
  if (!items.some(isNamedByLabel)) return items;
  const seen = new Map<string, number>();
  return items.map((item) => {
    if (!isNamedByLabel(item)) return item;
    const nth = (seen.get(item.label) ?? 0) + 1;
    seen.set(item.label, nth);
    return nth === 1 ? item : { ...item, token: `${item.label} (${nth})` };
  });
}

export function toItems(choices: Choices = []): Item[] {
  if (!Array.isArray(choices)) {
    return Object.entries(choices as Record<string, string | Omit<Choice, "value">>).map(([value, look]) =>
      typeof look === "string" ? { value, label: look } : { ...look, value, label: look.label ?? value }
    );
  }
  return withDistinctTokens(choices.map((choice): Item => {
    if (typeof choice !== "object" || choice === null) return { value: choice, label: String(choice) };
    if (!("separator" in choice)) return { ...choice, label: choice.label ?? plainText(choice.value) };
    const label = choice.separator === true ? "" : choice.separator;
    return { value: undefined, label, separator: true, disabled: true };
  }));
}

function plainText(value: unknown): string {
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** The word that names a choice in a flag or file. */
export function tokenOf(item: Item): string {
  return isNamedByLabel(item) ? item.token ?? item.label : String(item.value);
}

/** Finds choices by value or token. It builds an index once it is used a lot, so many picks stay linear. */
export function itemFinder(items: readonly Item[]): (raw: unknown) => Item | undefined {
  let index: Map<unknown, Item> | undefined;
  let uses = 0;
  return (raw) => {
    const token = typeof raw === "object" ? undefined : String(raw);
    if (++uses > 8 && !index) {
      const real = items.filter((item) => !item.separator).reverse();
      index = new Map<unknown, Item>(real.map((item) => [tokenOf(item), item]));
      for (const item of real) index.set(item.value, item);
    }
    const found = index ? index.get(raw) ?? index.get(token) : (
      items.find((item) => item.value === raw && !item.separator) ??
        items.find((item) => !item.separator && tokenOf(item) === token)
    );
    if (found || token !== undefined) return found;
    // Choices made by a function are new objects on every call.
    return items.find((item) => !item.separator && plainText(item.value) === plainText(raw));
  };
}

export function pickableTokens(items: readonly Item[]): string[] {
  return items.filter((item) => !item.disabled).map(tokenOf);
}

/** A default as it would be written in a file. There is none for one that has to be worked out. */
export function writtenDefault({ type, default: fallback, choices }: Spec): unknown {
  if (typeof fallback === "function") return undefined;
  if (choices === undefined || fallback === undefined) return fallback;
  const find = itemFinder(typeof choices === "object" ? toItems(choices) : []);
  const written = (value: unknown) => tokenOf(find(value) ?? { value, label: plainText(value) });
  return type === "multiselect" ? [fallback].flat().map(written) : written(fallback);
}

export function listed(words: readonly string[], most = 12): string {
  return words.slice(0, most).join(", ") + (words.length > most ? ` and ${words.length - most} more` : "");
}

export function whyNotPickable(raw: unknown, item: Item | undefined, items: readonly Item[]): string {
  if (item) return `${quoted(tokenOf(item))} is not available${item.disabled === true ? "" : `: ${item.disabled}`}`;
  const tokens = pickableTokens(items);
  if (tokens.length === 0) return `${quoted(raw)} is not a choice, and there are none to pick from`;
  const guess = didYouMean(String(raw), tokens);
  return `${quoted(raw)} is not one of ${listed(tokens)}${guess ? `. ${guess}` : ""}`;
}
