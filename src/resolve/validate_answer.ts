// Validation that may have to wait: for choices that are computed or fetched. The checks themselves are in options/.
import { pathKind } from "../files/path_kind.ts";
import { homeFolder } from "../files/user_folders.ts";
import { createItemFinder, type Item, toItems } from "../options/choices.ts";
import { localDate } from "../options/parse/date.ts";
import { splitList } from "../options/parse/list.ts";
import type { Answers } from "../options/settings.ts";
import type { CheckContext, Field, Spec } from "../options/spec.ts";
import { isPlural } from "../options/types/mod.ts";
import { validateValue } from "../options/validate.ts";
import type { Verdict } from "../options/verdict.ts";
import type { Host } from "../platform/host.ts";
import type { FieldChoices } from "./choices/loaded_choices.ts";
import type { ResolveState } from "./state.ts";

/** An option read from another tool's file, which may follow that tool's rules where they differ from ours. */
export interface ForeignSpec extends Spec {
  /** Puts earlier answers into the settings that are otherwise fixed text: `group` and `placeholder`. */
  readonly fill?: (text: string, answers: Answers) => string;
  /** A path keeps its leading `~`. */
  readonly keepsTilde?: boolean;
}

/** What validators may know beside the value: the earlier answers, the date and the file system. */
export function createCheckContext(host: Host, answers: Answers): CheckContext {
  return {
    answers,
    today: () => localDate(host.now()),
    pathKind: (path) => pathKind(host, path),
    home: () => homeFolder(host),
  };
}

/** A field's choices, given the answers so far. With a `feed`, more may still arrive in `items`. */
export async function loadChoices(state: ResolveState, field: Field, answers: Answers): Promise<FieldChoices> {
  const { choices } = field.spec;
  if (typeof choices !== "function") return { items: toItems(choices) };

  const { LoadedChoices } = await import("./choices/loaded_choices.ts");
  state.loadedChoices ??= new LoadedChoices(state.plan, state.redactor);

  return await state.loadedChoices.load(field, answers);
}

/** The choices that a raw value names: one, or for a multiselect any number. */
function namedChoices(spec: Spec, raw: unknown): unknown[] {
  if (!isPlural(spec)) return [raw];

  return [raw].flat().flatMap((part) => typeof part === "string" ? splitList(part) : [part]);
}

/** Adds to the known choices what the option's `lookup` finds for those that a value names. */
async function fetchNamedChoices(spec: Spec, raw: unknown, known: readonly Item[]): Promise<readonly Item[]> {
  const search = async (query: string) => toItems(await spec.lookup!(query, new AbortController().signal));
  const named = namedChoices(spec, raw);
  const findKnown = createItemFinder(known);

  let items = known;
  for (const choice of named) {
    if (!findKnown(choice)) items = items.concat(await search(String(choice)));
  }

  // A lookup that searches labels does not find a value, but may list it for an empty query.
  const hasAll = named.every(createItemFinder(items));
  return hasAll ? items : items.concat(await search(""));
}

/** Validates a value from any source. Where choices are fetched by query, an unknown value is looked up first. */
export async function validateAnswer(
  spec: ForeignSpec,
  raw: unknown,
  items: readonly Item[],
  context: CheckContext,
): Promise<Verdict> {
  const choices = spec.lookup ? await fetchNamedChoices(spec, raw, items) : items;
  const ownContext = spec.keepsTilde ? { ...context, home: () => undefined } : context;

  return validateValue(spec, raw, choices, ownContext);
}
