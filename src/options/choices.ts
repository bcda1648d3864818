// Choices in their one internal shape, and how a flag or file names them.
import { quoted } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import { phrase } from "../core/wording/phrase.ts";
import { InvalidValue } from "./parse/invalid_value.ts";
import type { Choice, ChoiceEntry, Choices, ChoiceSource } from "./settings.ts";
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

/** Finds the choice that a value or token names. */
type ItemFinder = (raw: unknown) => Item | undefined;

/** Up to this many searches, scanning the choices costs less than building an index. */
const MAX_UNINDEXED_SEARCHES = 8;

/** Whether choices arrive one by one. */
export function isChoiceStream(choices: unknown): choices is AsyncIterable<ChoiceEntry> {
  return typeof choices === "object" && choices !== null && Symbol.asyncIterator in choices;
}

/** A stream that was declared as it is. Unlike one that a function starts, it cannot be started again. */
export interface DeclaredStream extends AsyncIterable<ChoiceEntry> {
  readonly declaredStream: AsyncIterable<ChoiceEntry>;
}

/** Choices as a spec holds them. A stream goes behind a function, so that help and completion leave it unread. */
export function declareChoices(choices: ChoiceSource): Spec["choices"] {
  if (!isChoiceStream(choices)) return choices;

  return (): DeclaredStream => ({
    declaredStream: choices,
    [Symbol.asyncIterator]: () => choices[Symbol.asyncIterator](),
  });
}

/** The settings that only a search among choices has. For any other option they have no effect. */
export function searchSettings(spec: Spec): Pick<Spec, "query" | "selectIfOne" | "acceptQuery" | "preview"> {
  const isSearch = spec.widget === undefined ? spec.lookup !== undefined : spec.widget === "search";
  const hasChoices = spec.type === "select" || spec.type === "multiselect";

  return isSearch && hasChoices ? spec : {};
}

/** Brings choices, in any form that an author may write, into one shape. */
export function toItems(choices: Choices = []): Item[] {
  if (Array.isArray(choices)) return entriesToItems(choices, new Map());

  const record = choices as Record<string, string | Omit<Choice, "value">>;
  return Object.entries(record).map(([value, look]) => {
    if (typeof look === "string") return { value, label: look };
    return { ...look, value, label: look.label ?? value };
  });
}

/** For a list that comes in parts, `countByLabel` carries over from one part to the next. */
export function entriesToItems(entries: readonly ChoiceEntry[], countByLabel: Map<string, number>): Item[] {
  return makeTokensDistinct(entries.map(listEntryToItem), countByLabel);
}

function isPair(entry: ChoiceEntry): entry is readonly [string, unknown] {
  return Array.isArray(entry) && entry.length === 2;
}

function listEntryToItem(entry: ChoiceEntry | null): Item {
  if (typeof entry !== "object" || entry === null) return { value: entry, label: String(entry) };
  if (isPair(entry)) return { value: entry[1], label: String(entry[0]) };

  if ("separator" in entry) {
    const label = entry.separator === true ? "" : entry.separator;
    return { value: undefined, label, separator: true, disabled: true };
  }

  return { ...entry, label: entry.label ?? stringifyValue(entry.value) };
}

/** An object or function cannot be typed as a flag, so its label stands for it. */
function isNamedByLabel({ value }: Item): boolean {
  if (typeof value === "function") return true;

  return typeof value === "object" && value !== null;
}

/** Numbers the second and later choices that are named by the same label, as in `Ada (2)`. */
function makeTokensDistinct(items: Item[], countByLabel: Map<string, number>): Item[] {
  if (!items.some(isNamedByLabel)) return items;

  return items.map((item) => {
    if (!isNamedByLabel(item)) return item;

    const count = (countByLabel.get(item.label) ?? 0) + 1;
    countByLabel.set(item.label, count);
    return count === 1 ? item : { ...item, token: `${item.label} (${count})` };
  });
}

/** A choice's value as text, with an object as JSON. */
export function stringifyValue(value: unknown): string {
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** The word that names a choice in a flag or file. */
export function itemToken(item: Item): string {
  if (!isNamedByLabel(item)) return String(item.value);

  return item.token ?? item.label;
}

/** The tokens of the choices that are not disabled. */
export function pickableTokens(items: readonly Item[]): string[] {
  return items.filter((item) => !item.disabled).map(itemToken);
}

/** Finds choices by value, or else by token. It builds an index once it is used a lot, so many picks stay linear. */
export function createItemFinder(items: readonly Item[]): ItemFinder {
  let index: Map<unknown, Item> | undefined;
  let searches = 0;

  const scan = (matches: (item: Item) => boolean) => items.find((item) => !item.separator && matches(item));

  function findByValueOrToken(value: unknown, token: string | undefined): Item | undefined {
    searches++;
    if (searches <= MAX_UNINDEXED_SEARCHES) {
      return scan((item) => item.value === value) ?? scan((item) => itemToken(item) === token);
    }

    index ??= indexItems(items);
    return index.get(value) ?? index.get(token);
  }

  return (raw) => {
    if (typeof raw !== "object") return findByValueOrToken(raw, String(raw));

    // Choices made by a function are new objects on every call, so an equal object counts too.
    return findByValueOrToken(raw, undefined) ?? scan((item) => stringifyValue(item.value) === stringifyValue(raw));
  };
}

/** Maps tokens and values to their choices. A value wins over a token, and an earlier choice over a later one. */
function indexItems(items: readonly Item[]): Map<unknown, Item> {
  const lastToFirst = items.filter((item) => !item.separator).reverse();

  const index = new Map<unknown, Item>();
  for (const item of lastToFirst) index.set(itemToken(item), item);
  for (const item of lastToFirst) index.set(item.value, item);

  return index;
}

/** Like `createItemFinder`, but where the option accepts a query, any other text stands for itself. */
export function createAnswerFinder(spec: Spec, items: readonly Item[]): ItemFinder {
  const findItem = createItemFinder(items);
  if (!searchSettings(spec).acceptQuery) return findItem;

  return (raw) => {
    const isText = typeof raw === "string" && raw !== "";
    return findItem(raw) ?? (isText ? { value: raw, label: raw } : undefined);
  };
}

/** The choice that a value names. Throws `InvalidValue` if there is none, or if it is disabled. */
export function pickItem(raw: unknown, items: readonly Item[], findItem: ItemFinder = createItemFinder(items)): Item {
  const item = findItem(raw);
  if (!item) throw new InvalidValue(describeUnknownChoice(raw, items));

  if (item.disabled) {
    const reason = item.disabled === true ? "" : `: ${item.disabled}`;
    throw new InvalidValue(phrase("choiceDisabled", { value: quoted(itemToken(item)), reason }));
  }

  return item;
}

function describeUnknownChoice(raw: unknown, items: readonly Item[]): string {
  const tokens = pickableTokens(items);
  if (tokens.length === 0) return phrase("notChoiceOfNone", { value: quoted(raw) });

  const message = phrase("notChoice", { value: quoted(raw), choices: listWords(tokens) });
  const suggestion = didYouMean(String(raw), tokens);
  return suggestion ? `${message}. ${suggestion}` : message;
}

/** Joins words with commas. A long list ends like "and 3 more". */
export function listWords(words: readonly string[], maxShown = 12): string {
  const shown = words.slice(0, maxShown).join(", ");
  const hiddenCount = words.length - maxShown;

  return hiddenCount > 0 ? `${shown} ${phrase("andMore", { count: hiddenCount })}` : shown;
}
