import { Redactor } from "../core/redactor.ts";
import { homeFolder, pathKind } from "../files/paths.ts";
import { type Item, itemFinder, toItems } from "../options/choices.ts";
import { localDate } from "../options/scalars.ts";
import type { Answers } from "../options/settings.ts";
import { type CheckContext, type HookResult, resolveDynamic, type Spec } from "../options/spec.ts";
import { type Accepted, checkValue, splitList, type Verdict } from "../options/validate.ts";
import type { Host } from "../platform/host.ts";
import type { ForeignSpec } from "./plan.ts";

export function checkContext(host: Host, answers: Answers): CheckContext {
  return {
    answers,
    today: () => localDate(host.now()),
    pathKind: (path) => pathKind(host, path),
    home: () => homeFolder(host),
  };
}

export async function itemsOf(spec: Spec, answers: Answers): Promise<Item[]> {
  return toItems(await resolveDynamic(spec.choices, answers));
}

/** Checks a value from any source. Where choices are fetched by query, an unknown value is looked up first. */
export async function validateAnswer(
  spec: ForeignSpec,
  raw: unknown,
  items: readonly Item[],
  context: CheckContext,
): Promise<Verdict> {
  if (spec.lookup) {
    const find = itemFinder(items);
    const named = spec.type === "select"
      ? [raw]
      : [raw].flat().flatMap((one) => typeof one === "string" ? splitList(one) : [one]);
    const fetch = async (query: string) => toItems(await spec.lookup!(query, new AbortController().signal));
    for (const unknown of named.filter((one) => !find(one))) items = items.concat(await fetch(String(unknown)));
    // A lookup that searches labels does not find a value, but may list it.
    if (!named.every(itemFinder(items))) items = items.concat(await fetch(""));
  }
  return checkValue(spec, raw, items, spec.keepsTilde ? { ...context, home: () => undefined } : context);
}

/** What a hook asked for. Plain JavaScript often returns whatever its last expression gave, which counts as nothing. */
export function parseHookResult(result: HookResult): { readonly goto?: string; readonly refusal?: string } {
  const { goto, refuse } = Object(result);
  return {
    goto: typeof goto === "string" ? goto : undefined,
    refusal: typeof refuse === "string" ? refuse || "Not valid" : undefined,
  };
}

/** Lets `onLeave` judge an answer that has passed, and say where to go from it. */
export async function runOnLeave(
  { onLeave, type }: Spec,
  accepted: Accepted,
  answers: Answers,
): Promise<(Accepted & { readonly goto?: string }) | { readonly error: string }> {
  const { goto, refusal } = parseHookResult(await onLeave?.(accepted.value, answers));
  if (refusal === undefined) return goto === undefined ? accepted : { ...accepted, goto };
  return { error: type === "secret" ? new Redactor([accepted.input, accepted.value]).mask(refusal) : refusal };
}
