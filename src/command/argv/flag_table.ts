import { longFlag } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { isPlural, isSwitch, takesValue } from "../../options/types/mod.ts";

const NEGATION = "no-";

export interface FlagMatch {
  readonly field: Field;
  /** Whether the name is the flag's `no-` form. */
  readonly negated: boolean;
}

/** The flags of one command, by name without the dashes. Where two fields want a flag, the first has it. */
export class FlagTable {
  readonly long = new Map<string, Field>();
  readonly short = new Map<string, Field>();
  readonly positionals: readonly Field[];

  constructor(fields: readonly Field[]) {
    // Backwards, so that an earlier field overwrites a later one.
    for (const field of fields.toReversed()) {
      if (!takesValue(field.spec)) continue;

      const long = longFlag(field);
      if (long) this.long.set(long, field);
      if (field.spec.short) this.short.set(field.spec.short, field);
    }

    this.positionals = fields.filter(({ spec }) => spec.positional);
  }

  /** Looks up a long name. A boolean also has a `no-` form that turns it off, and a list one that empties it. */
  find(name: string): FlagMatch | undefined {
    const field = this.long.get(name);
    if (field) return { field, negated: false };
    if (!name.startsWith(NEGATION)) return undefined;

    const positive = this.long.get(name.slice(NEGATION.length));
    if (!positive) return undefined;

    const canNegate = isSwitch(positive.spec) || isPlural(positive.spec);
    return canNegate ? { field: positive, negated: true } : undefined;
  }
}
