import { homeFolder, pathKind } from "../files/paths.ts";
import { checkValue, splitList, type Verdict } from "../options/check.ts";
import { type Item, itemFinder, toItems } from "../options/choices.ts";
import { localDate } from "../options/scalars.ts";
import type { Answers } from "../options/settings.ts";
import { type CheckContext, resolveDynamic, type Spec } from "../options/spec.ts";
import type { Host } from "../terminal/host.ts";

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
export async function judge(spec: Spec, raw: unknown, items: readonly Item[], context: CheckContext): Promise<Verdict> {
  if (spec.lookup) {
    const find = itemFinder(items);
    const named = spec.type === "select"
      ? [raw]
      : [raw].flat().flatMap((one) => typeof one === "string" ? splitList(one) : [one]);
    for (const unknown of named.filter((one) => !find(one))) {
      items = items.concat(toItems(await spec.lookup(String(unknown), new AbortController().signal)));
    }
  }
  return checkValue(spec, raw, items, context);
}
