import { phrase } from "../../core/wording/phrase.ts";
import { assertWithinLimits } from "../limits.ts";
import { fromPairs, isRecord, listPairs, toPairs } from "../parse/pairs.ts";
import type { TypeDefinition } from "./definition.ts";
import { listType } from "./list.ts";
import { readScalar } from "./text.ts";

/** Texts by key. It is given, asked for and saved as a list of `KEY=VALUE` texts. */
export const mapType = {
  ...listType,
  summary: "Several KEY=VALUE pairs",

  plain: { instructions: ({ separator }) => phrase("plainMap", { separator: separator ?? "," }) },

  valueKind: "map",
  valueName: () => "KEY=VALUE",

  spell: (value) => isRecord(value) ? toPairs(value) : value,

  read(raw, spec) {
    const given = listPairs(raw, spec.separator).map((pair) => readScalar(pair ?? "", spec));
    const map = fromPairs(given);

    const pairs = toPairs(map);
    assertWithinLimits(pairs.length, spec, "itemLimit", "item");

    return { value: map, input: pairs, shown: pairs.join(", ") };
  },
} as const satisfies TypeDefinition<Record<string, string>>;
