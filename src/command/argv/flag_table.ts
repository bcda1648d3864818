import { longFlags } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { isPlural, isSwitch, takesValue } from "../../options/types/mod.ts";
import { type FlagToken, NEGATIVE_NUMBER, splitFlag } from "./tokens.ts";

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

      for (const long of longFlags(field).reverse()) this.long.set(long, field);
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

  /** The long flag that an argument names. One dash will do for a name of several letters. */
  findToken({ dashes, name }: FlagToken): FlagMatch | undefined {
    const mayBeLong = dashes === "--" || name.length > 1;

    return mayBeLong ? this.find(name) : undefined;
  }

  /** Whether an argument is no flag, known or unknown. A negative number is none, unless a flag has that name. */
  isPlainWord(arg: string): boolean {
    if (!arg.startsWith("-")) return true;

    const token = splitFlag(arg);
    if (this.findToken(token) || this.short.has(arg[1])) return false;

    return token.dashes === "" || NEGATIVE_NUMBER.test(arg);
  }
}
