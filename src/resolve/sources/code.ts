import { fromFileSpelling } from "../../options/file_spelling.ts";
import type { Answers } from "../../options/settings.ts";
import type { Lookup, Source } from "./source.ts";

/** What a calling command passes, and what a custom step or `otherwise` computes. */
export const codeSource: Source = {
  pathsStartAt: "project",
  isSupplied: true,
  needsRepeating: false,
  isVariable: false,
  failsEarly: false,

  // A call puts its values ahead of every other source itself, with `valuesSource`.
  open: () => [],
};

export function ownProperty(data: unknown, key: string): unknown {
  if (!data || !Object.hasOwn(data, key)) return undefined;

  return (data as Answers)[key];
}

/** Looks in an object that code passes. A follow-up answer may be nested there, as it is in a result. */
export function valuesLookup(values: Answers): Lookup {
  return ({ name, spec }) => {
    const value = ownProperty(values, name) ?? spec.partOf?.reduce(ownProperty, values);
    // A toolbelt's `with` arrives here as the text of its file.
    const raw = fromFileSpelling(spec, value);
    if (raw === undefined || raw === null) return undefined;

    return { raw, from: `The value for "${name}"`, shortFrom: "the caller" };
  };
}
