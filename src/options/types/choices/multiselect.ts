import { phrase } from "../../../core/wording/phrase.ts";
import { createAnswerFinder, createItemFinder, type Item, itemToken, pickItem, searchSettings } from "../../choices.ts";
import { assertWithinLimits, parseNumericLimit } from "../../limits.ts";
import { splitList } from "../../parse/list.ts";
import { ROW_SETTINGS, SEARCH_SETTINGS } from "../../setting_groups.ts";
import type { Spec } from "../../spec.ts";
import type { TypeDefinition } from "../definition.ts";
import { selectType } from "./select.ts";

/** The choices that the given values name, each once. A text that is no choice as a whole may name several. */
function findPicks(given: readonly unknown[], items: readonly Item[], spec: Spec): Item[] {
  const { separator } = spec;
  const findItem = createItemFinder(items);

  function split(raw: unknown, at: string): unknown[] {
    const mayNameSeveral = typeof raw === "string" && !findItem(raw);
    if (!mayNameSeveral) return [raw];

    // Typed text may have commas of its own.
    const parts = splitList(raw, at);
    const isTypedText = searchSettings(spec).acceptQuery && !parts.every(findItem);
    return isTypedText ? [raw] : parts;
  }

  // Commas divide picks also where there is another separator.
  const parts = separator ? given.flatMap((raw) => split(raw, separator)) : given;
  const names = parts.flatMap((raw) => split(raw, ","));

  const findAnswer = searchSettings(spec).acceptQuery ? createAnswerFinder(spec, items) : findItem;
  const picks = names.map((name) => pickItem(name, items, findAnswer));
  return [...new Set(picks)];
}

/** Several of the choices. */
export const multiselectType = {
  ...selectType,
  summary: "Several of the choices",

  settings: [...selectType.settings, "min", "max", "separator", "onToggle"],
  widgets: { default: ROW_SETTINGS, search: SEARCH_SETTINGS },
  defaultWidget: "multiselect",
  plain: { instructions: () => phrase("plainMultiselect") },

  isPlural: true,
  limits: { unit: "item", parse: parseNumericLimit },

  read(raw, spec, { items }) {
    const given = Array.isArray(raw) ? raw : [raw];
    const picks = findPicks(given, items, spec);
    assertWithinLimits(picks.length, spec, "pickLimit");

    return {
      value: picks.map((item) => item.value),
      input: picks.map(itemToken),
      shown: picks.map((item) => item.label).join(", "),
    };
  },
} as const satisfies TypeDefinition<unknown[]>;
