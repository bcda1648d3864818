// The latest picks of the options that have `recentFirst`, newest first.
import { createItemFinder, type Item } from "../../options/choices.ts";
import type { Field } from "../../options/spec.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import type { WizardState } from "../state.ts";
import { SavedAnswers } from "./saved_answers.ts";

const MAX_RECENT_PICKS = 10;

/** The key widget is left out, since its letters are handed out in the order of the list. */
function listsRecentFirst({ spec }: Field): boolean {
  return Boolean(spec.recentFirst && spec.remember && spec.choices) && spec.widget !== "key" && !spec.lookup;
}

/** The remembered answer counts too, since it may have been saved before the option had the setting. */
function readPicks(store: SavedAnswers, name: string): unknown[] {
  return ["remembered", "recent"].flatMap((record) => {
    const answers = store.read(record) ?? {};
    return Object.hasOwn(answers, name) ? answers[name] ?? [] : [];
  });
}

/** Call it before the same answers are remembered. */
export function saveRecentPicks(store: SavedAnswers, entries: readonly ResolvedField[]): void {
  const lists = entries.filter(({ field }) => listsRecentFirst(field)).map(({ field: { name }, accepted }) => {
    const picks = new Set([accepted.input ?? [], readPicks(store, name)].flat());
    return [name, [...picks].slice(0, MAX_RECENT_PICKS)];
  });

  if (lists.length > 0) store.tryWrite("recent", { ...store.read("recent"), ...Object.fromEntries(lists) });
}

/** Moves the recent picks that can still be picked to the top, out of their groups. */
export function putRecentFirst({ plan }: WizardState, field: Field, items: readonly Item[]): readonly Item[] {
  if (!listsRecentFirst(field) || !plan.savedAs) return items;

  const find = createItemFinder(items);
  const picks = readPicks(new SavedAnswers(plan.host, plan.savedAs), field.name);
  const recent = new Set(picks.flatMap((pick) => find(pick) ?? []).filter((item) => !item.disabled));
  if (recent.size === 0) return items;

  const moved = [...recent].map((item) => ({ ...item, group: undefined }));
  const others = items.filter((item) => !recent.has(item));

  return [...moved, ...others.filter((item, index) => !isIdleSeparator(item, others[index + 1]))];
}

/** A separator whose choices have all moved away has nothing left to head. */
function isIdleSeparator(item: Item, next: Item | undefined): boolean {
  return Boolean(item.separator) && (next === undefined || Boolean(next.separator));
}
